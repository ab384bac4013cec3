# Figures, each as PDF and PNG.


rule figure_example:
    """Figures 1 and 2: the triads, and the example network."""
    input:
        recipe=recipes.one("figure_example", {}),
    output:
        triads=captioned(figures("triads")),
        example=captioned(figures("example")),
    log:
        "results/logs/figure_example.log",
    group:
        "views"
    conda:
        PYTHON
    script:
        "../../scripts/figure_example.py"


rule figure_synthetic:
    """Figure 3: replicate 0 of each family."""
    input:
        recipe=recipes.one("figure_synthetic", {"seed": plan.seed}),
        networks=expand("results/networks/{family}.npz", family=FAMILIES),
    output:
        captioned(figures("synthetic")),
    log:
        "results/logs/figure_synthetic.log",
    group:
        "views"
    conda:
        PYTHON
    script:
        "../../scripts/figure_synthetic.py"


rule figure_network:
    """Figures 4 and 5, and any other dataset, by its first matched attribute."""
    input:
        recipe=recipes.each("figure_network", "{dataset}", plan.drawings()),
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
    script:
        "../../scripts/figure_network.py"


rule figure_replicates:
    """The replicates' coefficients, with the published ones marked."""
    input:
        recipe=recipes.one("figure_replicates", {}),
        published=PUBLISHED,
        samples=expand("results/replicates/{family}.csv", family=FAMILIES),
    output:
        captioned(figures("replicates")),
    log:
        "results/logs/figure_replicates.log",
    group:
        "views"
    conda:
        PYTHON
    script:
        "../../scripts/figure_replicates.py"


rule figure_agreement:
    """Every published number against ours."""
    input:
        recipe=recipes.one("figure_agreement", {}),
        verdicts="results/replication.csv",
    output:
        captioned(figures("agreement")),
    log:
        "results/logs/figure_agreement.log",
    group:
        "views"
    conda:
        PYTHON
    script:
        "../../scripts/figure_agreement.py"


rule figure_extensions:
    """Closure in every dataset, against its null."""
    input:
        recipe=recipes.one("figure_extensions", {"titles": plan.titles(plan.datasets)}),
        tests=tests(plan.datasets),
    output:
        captioned(figures("extensions")),
    log:
        "results/logs/figure_extensions.log",
    group:
        "views"
    conda:
        PYTHON
    script:
        "../../scripts/figure_extensions.py"
