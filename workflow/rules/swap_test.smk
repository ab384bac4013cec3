# The conditional swap test, in batches of resamples.


rule resample:
    """Refit the model on a run of swapped networks."""
    input:
        network="results/networks/{network}.npz",
        fits=tested_fits,
    output:
        resamples="results/resamples/{network}/{start}-{stop}.json",
    log:
        "results/logs/resample/{network}/{start}-{stop}.log",
    conda:
        PYTHON
    threads: threads_of
    resources:
        mem_mb=2000,
        runtime=60,
    params:
        resampling=lambda wildcards: resampling_params(NETWORKS[wildcards.network].resamples),
        null="terms",
        limit=limit_of,
        code=code_of("resample"),
    script:
        "../../scripts/resample.py"


rule swap_test:
    """Rank the observed coefficient among the resamples."""
    input:
        fits=tested_fits,
        batches=resample_batches,
    output:
        test="results/tests/{network}.json",
    log:
        "results/logs/swap_test/{network}.log",
    localrule: True
    conda:
        PYTHON
    params:
        code=code_of("swap_test"),
    script:
        "../../scripts/swap_test.py"
