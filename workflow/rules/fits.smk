# The statistics and the fits, on single networks and on the replicates.


ruleorder: paper_fits > fit > shared_partners
ruleorder: show_paper_fits > show_fit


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
        partners=lambda wildcards: NETWORKS[wildcards.network].partners,
        code=code_of("shared_partners"),
    script:
        "../../scripts/shared_partners.py"


rule fit:
    """Regress the edge counts on closure and the other terms."""
    input:
        network="results/networks/{network}.npz",
    output:
        fit="results/estimates/{network}/{variant}.json",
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
        fit=lambda wildcards: NETWORKS[wildcards.network].fit(wildcards.variant),
        code=code_of("fit"),
    script:
        "../../scripts/fit.py"


rule paper_fits:
    """Both of the above for one of the paper's networks, since a job takes longer to start."""
    input:
        network="results/networks/{network}.npz",
    output:
        fits=estimates("{network}", PAPER_FITS),
        dyads="results/statistics/{network}.csv",
    log:
        "results/logs/paper_fits/{network}.log",
    wildcard_constraints:
        network="|".join([*PAPER, *FAMILIES]),
    group:
        "fits"
    conda:
        PYTHON
    resources:
        mem_mb=2000,
    params:
        fits=lambda wildcards: list(map(NETWORKS[wildcards.network].fit, PAPER_FITS)),
        partners=lambda wildcards: NETWORKS[wildcards.network].partners,
        code=code_of("paper_fits"),
    script:
        "../../scripts/paper_fits.py"


rule show_fit:
    """Add the sentences to a fit's numbers. They are a job apart, so rewording reruns no fit."""
    input:
        estimates=estimates("{network}", ["{variant}"]),
    output:
        fits=fits(["{network}"], ["{variant}"]),
    log:
        "results/logs/show_fit/{network}/{variant}.log",
    localrule: True
    conda:
        PYTHON
    params:
        code=code_of("show_fit"),
    script:
        "../../scripts/show_fit.py"


use rule show_fit as show_paper_fits with:
    input:
        estimates=estimates("{network}", PAPER_FITS),
    output:
        fits=fits(["{network}"], PAPER_FITS),
    log:
        "results/logs/show_paper_fits/{network}.log",
    wildcard_constraints:
        network="|".join([*PAPER, *FAMILIES]),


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
