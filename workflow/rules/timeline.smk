# Closure over time, for each dataset with a `window`; and the calibration of its tests.

from triadic.replication.calibration.histories import CHANGES, HISTORIES


rule fit_timeline:
    """Fit each window, the arrow and the lagged model, and permute the order of the windows."""
    input:
        network="results/networks/{dataset}.npz",
    output:
        numbers="results/timelines/{dataset}/numbers.json",
    log:
        "results/logs/fit_timeline/{dataset}.log",
    conda:
        PYTHON
    threads: 4
    resources:
        mem_mb=4000,
        runtime=60,
    params:
        terms=lambda wildcards: DATASETS[wildcards.dataset].timeline_terms,
        settings=lambda wildcards: DATASETS[wildcards.dataset].timeline_settings,
        resampling=lambda wildcards: resampling_params(DATASETS[wildcards.dataset].resamples),
        code=code_of("fit_timeline"),
    script:
        "../../scripts/fit_timeline.py"


rule show_timeline:
    """A dataset's timeline, in words, as a table and as a figure."""
    input:
        numbers="results/timelines/{dataset}/numbers.json",
    output:
        timeline="results/timelines/{dataset}.json",
        table=captioned(tables("timeline/{dataset}"), "timeline"),
        figure=captioned(figures("timeline/{dataset}"), "timeline"),
    log:
        "results/logs/show_timeline/{dataset}.log",
    localrule: True
    conda:
        PYTHON
    params:
        title=lambda wildcards: DATASETS[wildcards.dataset].title,
        code=code_of("show_timeline"),
    script:
        "../../scripts/show_timeline.py"


rule history_batch:
    """Draw a run of one family's histories, and test each."""
    output:
        rows="results/calibration/timeline/{history}/{start}-{stop}.json",
    log:
        "results/logs/history_batch/{history}/{start}-{stop}.log",
    wildcard_constraints:
        history="|".join(HISTORIES),
    conda:
        PYTHON
    resources:
        runtime=30,
    params:
        trial={"seed": config["seed"], "resamples": STUDY["resamples"]},
        code=code_of("history_batch"),
    script:
        "../../scripts/history_batch.py"


rule timeline_calibration:
    """False positives and power of the permutation test."""
    input:
        batches=expand(
            "results/calibration/timeline/{history}/{batch}.json",
            history=HISTORIES,
            batch=batches(FEWER_NETWORKS, STUDY["batch"]),
        ),
    output:
        table=captioned(tables("timeline_calibration")),
    log:
        "results/logs/timeline_calibration.log",
    localrule: True
    conda:
        PYTHON
    params:
        resamples=STUDY["resamples"],
        code=code_of("timeline_calibration"),
    script:
        "../../scripts/timeline_calibration.py"


rule arrow_batch:
    """Draw a run of one family's histories at each size, and fit the arrow of each."""
    output:
        rows="results/calibration/arrow/{change}/{start}-{stop}.json",
    log:
        "results/logs/arrow_batch/{change}/{start}-{stop}.log",
    wildcard_constraints:
        change="|".join(CHANGES),
    conda:
        PYTHON
    resources:
        runtime=30,
    params:
        seed=config["seed"],
        code=code_of("arrow_batch"),
    script:
        "../../scripts/arrow_batch.py"


rule arrow_calibration:
    """False positives and power of the arrow of time."""
    input:
        batches=expand(
            "results/calibration/arrow/{change}/{batch}.json",
            change=CHANGES,
            batch=batches(min(2 * FEWER_NETWORKS, STUDY["networks"]), STUDY["batch"]),
        ),
    output:
        table=captioned(tables("arrow_calibration")),
    log:
        "results/logs/arrow_calibration.log",
    localrule: True
    conda:
        PYTHON
    params:
        code=code_of("arrow_calibration"),
    script:
        "../../scripts/arrow_calibration.py"
