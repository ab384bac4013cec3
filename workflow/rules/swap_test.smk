# The conditional swap test, in batches of resamples.


rule resample:
    """Refit the model on a run of swapped networks."""
    input:
        recipe=recipes.each("resample", "{network}", plan.tests()),
        network="results/networks/{network}.npz",
        fits=lambda wildcards: fits([wildcards.network], plan.tested(wildcards.network)),
    output:
        resamples="results/resamples/{network}/{start}-{stop}.json",
    log:
        "results/logs/resample/{network}/{start}-{stop}.log",
    conda:
        PYTHON
    threads: threads_for
    resources:
        mem_mb=2000,
        runtime=60,
    script:
        "../../scripts/resample.py"


rule swap_test:
    """Rank the observed coefficient among the resamples."""
    input:
        recipe=recipes.each("swap_test", "{network}", plan.tests()),
        fits=lambda wildcards: fits([wildcards.network], plan.tested(wildcards.network)),
        batches=lambda wildcards: [
            f"results/resamples/{wildcards.network}/{batch}.json"
            for batch in plan.resample_batches(wildcards.network)
        ],
    output:
        test="results/tests/{network}.json",
    log:
        "results/logs/swap_test/{network}.log",
    localrule: True
    conda:
        PYTHON
    script:
        "../../scripts/swap_test.py"
