# What accounts for each dataset's closure.


rule resample_null:
    """Refit the model on a run of networks that were swapped under one null."""
    input:
        network="results/networks/{network}.npz",
        fits=lambda wildcards: tested_fits(wildcards)[:1],
    output:
        resamples="results/resamples/{network}/{null}/{start}-{stop}.json",
    log:
        "results/logs/resample_null/{network}/{null}/{start}-{stop}.log",
    conda:
        PYTHON
    threads: threads_of
    resources:
        mem_mb=2000,
        runtime=60,
    params:
        resampling=lambda wildcards: resampling_params(null_resamples(wildcards.network)),
        null=lambda wildcards: wildcards.null,
        limit=limit_of,
        code=code_of("resample"),
    script:
        "../../scripts/resample.py"


rule explain_dataset:
    """Rank the closure under each null, and give the verdict."""
    input:
        unpack(null_batches),
        network="results/networks/{network}.npz",
        fit=lambda wildcards: tested_fits(wildcards)[0],
    output:
        explanation="results/explanations/{network}.json",
    log:
        "results/logs/explain_dataset/{network}.log",
    localrule: True
    conda:
        PYTHON
    params:
        code=code_of("explain_dataset"),
    script:
        "../../scripts/explain_dataset.py"


rule view_explanation:
    """One dataset's explanation, as `triadic explain` prints and plots it."""
    input:
        network="results/networks/{dataset}.npz",
        explanation="results/explanations/{dataset}.json",
    output:
        tables=captioned(tables("explanations/{dataset}"), "explanations"),
        figures=captioned(figures("explanations/{dataset}"), "explanations"),
    log:
        "results/logs/view_explanation/{dataset}.log",
    group:
        "views"
    conda:
        PYTHON
    resources:
        mem_mb=2000,
    params:
        title=lambda wildcards: DATASETS[wildcards.dataset].title,
        code=code_of("view_explanation"),
    script:
        "../../scripts/view_explanation.py"


rule view_explanations:
    """The explanations side by side: of the datasets in `all`, or of the extensions."""
    input:
        explanations=lambda wildcards: expand(
            "results/explanations/{dataset}.json", dataset=EXPLAINED[wildcards.target]
        ),
    output:
        tables=captioned(tables("explanations/{target}"), "explanations"),
        figures=captioned(figures("explanations/{target}"), "explanations"),
    log:
        "results/logs/view_explanations/{target}.log",
    group:
        "views"
    conda:
        PYTHON
    params:
        titles=lambda wildcards: titles_of(EXPLAINED[wildcards.target]),
        code=code_of("view_explanations"),
    script:
        "../../scripts/view_explanations.py"
