# The paper's statistic beside its rivals.

from triadic.replication.measures.cells import CELLS

MEASURED = ["karate", *CONTACT_DATA]


rule measure_batch:
    """Draw a run of one kind of network, and rank every measure among the shuffles of each."""
    output:
        rows="results/measures/simulated/{cell}/{start}-{stop}.csv",
    log:
        "results/logs/measure_batch/{cell}/{start}-{stop}.log",
    conda:
        PYTHON
    resources:
        runtime=30,
    params:
        trial=resampling_params(STUDY["resamples"]),
        code=code_of("measure_batch"),
    script:
        "../../scripts/measure_batch.py"


rule measure_dataset:
    """Rank every measure among the shuffles of a real network."""
    input:
        network="results/networks/{dataset}.npz",
    output:
        rows="results/measures/datasets/{dataset}.csv",
    log:
        "results/logs/measure_dataset/{dataset}.log",
    conda:
        PYTHON
    resources:
        runtime=30,
    params:
        test=resampling_params(config["measures"]["resamples"]),
        match=lambda wildcards: DATASETS[wildcards.dataset].settings.get("match", []),
        code=code_of("measure_dataset"),
    script:
        "../../scripts/measure_dataset.py"


rule view_measures:
    """The level and the power of each measure, and its verdict on each real network."""
    input:
        batches=expand(
            "results/measures/simulated/{cell}/{batch}.csv",
            cell=CELLS,
            batch=batches(config["measures"]["networks"], STUDY["batch"]),
        ),
        datasets=expand("results/measures/datasets/{dataset}.csv", dataset=MEASURED),
    output:
        level=captioned(tables("measures/level"), "measures_table"),
        power=captioned(tables("measures/power"), "measures_table"),
        datasets=captioned(tables("measures/datasets"), "measures_table"),
        figure=captioned(figures("measures")),
    log:
        "results/logs/view_measures.log",
    localrule: True
    conda:
        PYTHON
    params:
        titles=titles_of(MEASURED),
        caption=caption_of("measures"),
        code=code_of("view_measures"),
    script:
        "../../scripts/view_measures.py"
