# Tables, each as CSV, Markdown, LaTeX and HTML.


rule table_example:
    """Tables 1 to 3: the example's counts and shared partners."""
    output:
        captioned(tables("table1", "table2", "table3"), "example_tables"),
    log:
        "results/logs/table_example.log",
    group:
        "views"
    conda:
        PYTHON
    params:
        code=code_of("table_example"),
    script:
        "../../scripts/table_example.py"


rule table_synthetic:
    """Table 4: both models on replicate 0 of each family."""
    input:
        fits=fits(FAMILIES, ["ergm", "ghype"]),
    output:
        captioned(tables("table4")),
    log:
        "results/logs/table_synthetic.log",
    group:
        "views"
    conda:
        PYTHON
    params:
        unlike=UNJUDGED["both"],
        code=code_of("table_synthetic"),
    script:
        "../../scripts/table_synthetic.py"


rule table_replicates:
    """The closure coefficient over the replicates."""
    input:
        samples=expand("results/replicates/{family}.csv", family=ALL_FAMILIES),
    output:
        captioned(tables("replicates"), "replicates_table"),
    log:
        "results/logs/table_replicates.log",
    group:
        "views"
    conda:
        PYTHON
    params:
        unlike=UNJUDGED["both"],
        code=code_of("table_replicates"),
    script:
        "../../scripts/table_replicates.py"


CASES = {"5": "karate", "6": "highschool"}


rule table_case_study:
    """Tables 5 and 6: both models on Karate and on the high school."""
    input:
        fits=lambda wildcards: fits([CASES[wildcards.number]], ["ergm", "ghype"]),
    output:
        captioned(tables("table{number}"), "case_study"),
    log:
        "results/logs/table_case_study/{number}.log",
    group:
        "views"
    conda:
        PYTHON
    params:
        title=lambda wildcards: DATASETS[CASES[wildcards.number]].title,
        unlike=lambda wildcards: UNJUDGED[CASES[wildcards.number]],
        code=code_of("table_case_study"),
    script:
        "../../scripts/table_case_study.py"


WITH_URN = [name for name in DATASETS if name in IN_ALL and "wallenius" in DATASETS[name].variants]


rule table_wallenius:
    """The exact likelihood beside the multinomial approximation."""
    input:
        fits=fits(WITH_URN, ["ghype", "wallenius"]),
    output:
        captioned(tables("wallenius")),
    log:
        "results/logs/table_wallenius.log",
    group:
        "views"
    conda:
        PYTHON
    params:
        titles=titles_of(WITH_URN),
        code=code_of("table_wallenius"),
    script:
        "../../scripts/table_wallenius.py"


TESTED = {"swap_test": [*IN_ALL, *ALL_FAMILIES], "extensions": list(DATASETS)}


rule table_swap_test:
    """The swap test beside the Wald test: for the networks of `all`, or for every dataset."""
    input:
        tests=lambda wildcards: tests(TESTED[wildcards.table]),
    output:
        captioned(tables("{table}"), "swap_test"),
    log:
        "results/logs/table_swap_test/{table}.log",
    group:
        "views"
    conda:
        PYTHON
    params:
        titles=lambda wildcards: titles_of(TESTED[wildcards.table]),
        code=code_of("table_swap_test"),
    script:
        "../../scripts/table_swap_test.py"


rule table_dataset:
    """Every fit of a dataset that is not the paper's, side by side."""
    input:
        fits=lambda wildcards: fits([wildcards.dataset], DATASETS[wildcards.dataset].variants),
        test="results/tests/{dataset}.json",
    output:
        captioned(tables("{dataset}"), "dataset"),
    log:
        "results/logs/table_dataset/{dataset}.log",
    group:
        "views"
    conda:
        PYTHON
    params:
        title=lambda wildcards: DATASETS[wildcards.dataset].title,
        code=code_of("table_dataset"),
    script:
        "../../scripts/table_dataset.py"


rule replication:
    """Judge every published number, and gather the evidence on those that differ."""
    input:
        samples=expand("results/replicates/{family}.csv", family=FAMILIES),
        fits=fits(PAPER, ["ergm", "ghype"]) + fits(FAMILIES, ["ergm"]),
        networks=expand("results/networks/{network}.npz", network=[*PAPER, *FAMILIES]),
    output:
        verdicts=captioned(["results/replication.csv"])[0],
        differences="results/differences.json",
        implied=captioned(tables("ergm_implied")),
    log:
        "results/logs/replication.log",
    group:
        "views"
    conda:
        PYTHON
    params:
        seed=config["seed"],
        published=published_numbers,
        unjudged=UNJUDGED,
        code=code_of("replication"),
    script:
        "../../scripts/replication.py"
