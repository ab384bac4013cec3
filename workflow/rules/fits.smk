# The statistics and the fits, on single networks and on the replicates.


rule shared_partners:
    """List each dyad's count and its weighted and unweighted shared partners."""
    input:
        network="results/networks/{network}.npz",
    output:
        dyads="results/statistics/{network}.csv",
    log:
        "results/logs/shared_partners/{network}.log",
    group:
        "fits"
    conda:
        PYTHON
    resources:
        mem_mb=2000,
    params:
        kind=lambda wildcards: NETWORKS[wildcards.network].partner_kind,
        limit=limit_of,
        code=code_of("shared_partners"),
    script:
        "../../scripts/shared_partners.py"


rule fit:
    """Regress the edge counts on closure and the other terms."""
    input:
        network="results/networks/{network}.npz",
    output:
        fit="results/fits/{network}/{variant}.json",
    log:
        "results/logs/fit/{network}/{variant}.log",
    group:
        "fits"
    conda:
        PYTHON
    threads: threads_of
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        model=model_of,
        robust=lambda wildcards: NETWORKS[wildcards.network].robust,
        limit=limit_of,
        code=code_of("fit"),
    script:
        "../../scripts/fit.py"


rule replicate_batch:
    """Draw a run of replicates, and fit every model to each."""
    output:
        rows="results/replicates/{family}/{start}-{stop}.csv",
    log:
        "results/logs/replicate_batch/{family}/{start}-{stop}.log",
    priority: 1  # the paper's longest jobs, so that the short ones fill in around them
    conda:
        PYTHON
    resources:
        runtime=30,
    params:
        seed=config["seed"],
        family=family_of,
        models=paper_models_of,
        code=code_of("replicate_batch"),
    script:
        "../../scripts/replicate_batch.py"


rule replicates:
    """Join a family's batches."""
    input:
        batches=expand(
            "results/replicates/{{family}}/{batch}.csv",
            batch=batches(config["replicates"], config["batch"]),
        ),
    output:
        rows="results/replicates/{family}.csv",
    log:
        "results/logs/replicates/{family}.log",
    localrule: True
    conda:
        PYTHON
    params:
        code=code_of("replicates"),
    script:
        "../../scripts/replicates.py"
