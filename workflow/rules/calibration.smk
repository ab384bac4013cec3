# The calibration study.


STUDY = config["calibration"]
TRIALS = expand(
    "results/calibration/{scenario}/{batch}.csv",
    scenario=SCENARIOS,
    batch=batches(STUDY["networks"], STUDY["batch"]),
)


rule calibration_batch:
    """Draw a run of one scenario's networks, and test each."""
    input:
        recipe=recipes.one(
            "calibration_batch",
            {"seed": plan.seed, "resamples": STUDY["resamples"], "steps": config["test"]["steps"]},
        ),
    output:
        rows="results/calibration/{scenario}/{start}-{stop}.csv",
    log:
        "results/logs/calibration_batch/{scenario}/{start}-{stop}.log",
    conda:
        PYTHON
    resources:
        runtime=30,
    script:
        "../../scripts/calibration_batch.py"


rule calibration:
    """False positives and power, as tables and figures."""
    input:
        recipe=recipes.one("calibration", {"batches": TRIALS}),
        batches=TRIALS,
    output:
        level_table=captioned(tables("calibration")),
        level_figure=captioned(figures("calibration")),
        power_table=captioned(tables("power")),
        power_figure=captioned(figures("power")),
    log:
        "results/logs/calibration.log",
    localrule: True
    conda:
        PYTHON
    script:
        "../../scripts/calibration.py"
