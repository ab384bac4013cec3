# Figures, each as PDF and PNG, with its caption in a text file.


rule figure_example:
    """Figures 1 and 2: the triads, and the example network."""
    output:
        triads=captioned(figures("triads")),
        example=captioned(figures("example")),
    log:
        "results/logs/figure_example.log",
    group:
        "views"
    conda:
        PYTHON
    params:
        triads=caption_of("triads"),
        example=caption_of("example"),
        code=code_of("figure_example"),
    script:
        "../../scripts/figure_example.py"


rule figure_synthetic:
    """Figure 3: replicate 0 of each family."""
    input:
        networks=expand("results/networks/{family}.npz", family=FAMILIES),
    output:
        captioned(figures("synthetic")),
    log:
        "results/logs/figure_synthetic.log",
    group:
        "views"
    conda:
        PYTHON
    params:
        seed=config["seed"],
        caption=caption_of("synthetic", FAMILIES),
        code=code_of("figure_synthetic"),
    script:
        "../../scripts/figure_synthetic.py"


rule figure_network:
    """Figures 4 and 5, and any other dataset, by its first matched attribute."""
    input:
        network="results/networks/{dataset}.npz",
    output:
        captioned(figures("{dataset}"), "network"),
    log:
        "results/logs/figure_network/{dataset}.log",
    group:
        "views"
    conda:
        PYTHON
    resources:
        mem_mb=2000,
    params:
        seed=config["seed"],
        title=lambda wildcards: DATASETS[wildcards.dataset].title,
        attribute=lambda wildcards: DATASETS[wildcards.dataset].first_match,
        code=code_of("figure_network"),
    script:
        "../../scripts/figure_network.py"


rule figure_ratios:
    """A dataset's ratios. They are the same in all its fits."""
    input:
        fit=lambda wildcards: fits([wildcards.dataset], DATASETS[wildcards.dataset].variants[:1]),
    output:
        captioned(figures("ratios/{dataset}"), "ratios"),
    log:
        "results/logs/figure_ratios/{dataset}.log",
    group:
        "views"
    conda:
        PYTHON
    params:
        title=lambda wildcards: DATASETS[wildcards.dataset].title,
        code=code_of("figure_ratios"),
    script:
        "../../scripts/figure_ratios.py"


rule figure_replicates:
    """The replicates' coefficients, with the published ones marked."""
    input:
        samples=expand("results/replicates/{family}.csv", family=FAMILIES),
    output:
        captioned(figures("replicates")),
    log:
        "results/logs/figure_replicates.log",
    group:
        "views"
    conda:
        PYTHON
    params:
        published=[] if UNJUDGED["both"] else published_numbers,
        caption=caption_of("replicates", FAMILIES),
        code=code_of("figure_replicates"),
    script:
        "../../scripts/figure_replicates.py"


rule figure_agreement:
    """Every published number against ours."""
    input:
        verdicts="results/replication.csv",
    output:
        captioned(figures("agreement")),
    log:
        "results/logs/figure_agreement.log",
    group:
        "views"
    conda:
        PYTHON
    params:
        caption=caption_of("agreement"),
        code=code_of("figure_agreement"),
    script:
        "../../scripts/figure_agreement.py"


rule figure_closure_as_control:
    """A group's coefficient beside closure, against its ratio, in the two case studies."""
    input:
        fits=fits(PAPER, ["ghype"]),
    output:
        captioned(figures("closure_as_control")),
    log:
        "results/logs/figure_closure_as_control.log",
    group:
        "views"
    conda:
        PYTHON
    params:
        titles=titles_of(PAPER),
        caption=caption_of("closure_as_control", PAPER),
        code=code_of("figure_closure_as_control"),
    script:
        "../../scripts/figure_closure_as_control.py"


rule figure_extensions:
    """Closure in every dataset, against its null."""
    input:
        tests=tests(DATASETS),
    output:
        captioned(figures("extensions")),
    log:
        "results/logs/figure_extensions.log",
    group:
        "views"
    conda:
        PYTHON
    params:
        titles=titles_of(DATASETS),
        caption=caption_of("extensions", PAPER),
        code=code_of("figure_extensions"),
    script:
        "../../scripts/figure_extensions.py"
