# One answer from each collection of networks; and the calibration of that answer.


rule pool_batch:
    """Read and resample a share of one collection's networks."""
    input:
        networks=pooled_networks,
    output:
        networks="results/pools/{collection}/{part}-of-{parts}.json",
    log:
        "results/logs/pool_batch/{collection}/{part}-of-{parts}.log",
    wildcard_constraints:
        part=r"\d+",
        parts=r"\d+",
    conda:
        PYTHON
    resources:
        mem_mb=2000,
        runtime=60,
    params:
        arguments=pool_arguments,
        checksums=lambda wildcards: COLLECTIONS[wildcards.collection].checksums,
        code=code_of("pool_batch"),
    script:
        "../../scripts/pool_batch.py"


rule pool_collection:
    """Rank the networks' closed shares together, and give the verdict."""
    input:
        networks=pooled_networks,
        batches=lambda wildcards: expand(
            "results/pools/{{collection}}/{batch}.json",
            batch=COLLECTIONS[wildcards.collection].batches,
        ),
    output:
        pool="results/pools/{collection}.json",
    log:
        "results/logs/pool_collection/{collection}.log",
    localrule: True
    conda:
        PYTHON
    params:
        arguments=pool_arguments,
        code=code_of("pool_collection"),
    script:
        "../../scripts/pool_collection.py"


rule view_collection:
    """A collection's answer, as `triadic pool` prints and plots it."""
    input:
        pool="results/pools/{collection}.json",
    output:
        tables=captioned(tables("pools/{collection}"), "pool"),
        figures=captioned(figures("pools/{collection}"), "pool"),
    log:
        "results/logs/view_collection/{collection}.log",
    localrule: True
    conda:
        PYTHON
    params:
        title=lambda wildcards: COLLECTIONS[wildcards.collection].title,
        code=code_of("view_collection"),
    script:
        "../../scripts/view_collection.py"


rule study_batch:
    """Draw a run of one kind of study, and pool each under one null."""
    output:
        rows="results/calibration/pool/{study}/{null}/{start}-{stop}.csv",
    log:
        "results/logs/study_batch/{study}/{null}/{start}-{stop}.log",
    wildcard_constraints:
        study="|".join(STUDIES),
    conda:
        PYTHON
    resources:
        runtime=30,
    params:
        seed=config["seed"],
        code=code_of("study_batch"),
    script:
        "../../scripts/study_batch.py"


rule pool_calibration:
    """False positives, power and coverage of the pooled test and of its comparisons."""
    input:
        batches=study_batches(),
    output:
        table=captioned(tables("pool_calibration")),
    log:
        "results/logs/pool_calibration.log",
    localrule: True
    conda:
        PYTHON
    params:
        code=code_of("pool_calibration"),
    script:
        "../../scripts/pool_calibration.py"
