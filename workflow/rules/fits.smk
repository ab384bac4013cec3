# The statistics and the fits, on single networks and on the replicates.


rule shared_partners:
    """List each dyad's count and its weighted and unweighted shared partners."""
    input:
        recipe=recipes.each("shared_partners", "{network}", plan.statistics()),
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
    script:
        "../../scripts/shared_partners.py"


rule fit:
    """Regress the edge counts on closure and the other terms."""
    input:
        recipe=recipes.each("fit", "{network}/{variant}", plan.fits()),
        network="results/networks/{network}.npz",
    output:
        fit="results/fits/{network}/{variant}.json",
    log:
        "results/logs/fit/{network}/{variant}.log",
    group:
        "fits"
    conda:
        PYTHON
    threads: threads_for
    resources:
        mem_mb=2000,
        runtime=20,
    script:
        "../../scripts/fit.py"


rule replicate_batch:
    """Draw a run of replicates, and fit every model to each."""
    input:
        recipe=recipes.each(
            "replicate_batch",
            "{family}",
            plan.generators(models={name: plan.model("random", name) for name in PAPER_FITS}),
        ),
    output:
        rows="results/replicates/{family}/{start}-{stop}.csv",
    log:
        "results/logs/replicate_batch/{family}/{start}-{stop}.log",
    conda:
        PYTHON
    resources:
        runtime=30,
    script:
        "../../scripts/replicate_batch.py"


rule replicates:
    """Join a family's batches."""
    input:
        recipe=recipes.one("replicates", {"batches": plan.replicate_batches()}),
        batches=[f"results/replicates/{{family}}/{batch}.csv" for batch in plan.replicate_batches()],
    output:
        rows="results/replicates/{family}.csv",
    log:
        "results/logs/replicates/{family}.log",
    localrule: True
    conda:
        PYTHON
    script:
        "../../scripts/replicates.py"
