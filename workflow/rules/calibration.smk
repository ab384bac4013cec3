# The calibration study.


STUDY = config["calibration"]
TRIALS = expand(
    "results/calibration/{scenario}/{batch}.csv",
    scenario=SCENARIOS,
    batch=batches(STUDY["networks"], STUDY["batch"]),
)


rule calibration_batch:
    """Draw a run of one scenario's networks, and test each."""
    output:
        rows="results/calibration/{scenario}/{start}-{stop}.csv",
    log:
        "results/logs/calibration_batch/{scenario}/{start}-{stop}.log",
    conda:
        PYTHON
    resources:
        runtime=30,
    params:
        seed=config["seed"],
        resamples=STUDY["resamples"],
        steps=config["test"]["steps"],
        code=code_of("calibration_batch"),
    script:
        "../../scripts/calibration_batch.py"


rule calibration:
    """False positives and power, as tables and figures."""
    input:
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
    params:
        code=code_of("calibration"),
    script:
        "../../scripts/calibration.py"
