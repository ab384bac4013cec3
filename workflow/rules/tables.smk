# Tables, each as CSV, Markdown, LaTeX and HTML.


rule table_example:
    """Tables 1 to 3: the example's counts and shared partners."""
    input:
        recipe=recipes.one("table_example", {}),
    output:
        captioned(tables("table1", "table2", "table3"), "example"),
    log:
        "results/logs/table_example.log",
    group:
        "views"
    conda:
        PYTHON
    script:
        "../../scripts/table_example.py"


rule table_synthetic:
    """Table 4: both models on replicate 0 of each family."""
    input:
        recipe=recipes.one("table_synthetic", {}),
        fits=fits(FAMILIES, ["ergm", "ghype"]),
    output:
        captioned(tables("table4")),
    log:
        "results/logs/table_synthetic.log",
    group:
        "views"
    conda:
        PYTHON
    script:
        "../../scripts/table_synthetic.py"


rule table_replicates:
    """The closure coefficient over the replicates."""
    input:
        recipe=recipes.one("table_replicates", {"families": plan.families}),
        samples=expand("results/replicates/{family}.csv", family=plan.families),
    output:
        captioned(tables("replicates")),
    log:
        "results/logs/table_replicates.log",
    group:
        "views"
    conda:
        PYTHON
    script:
        "../../scripts/table_replicates.py"


CASES = {"5": "karate", "6": "highschool"}


rule table_case_study:
    """Tables 5 and 6: both models on Karate and on the high school."""
    input:
        recipe=recipes.each(
            "table_case_study",
            "{number}",
            {n: {"title": plan.datasets[name].title} for n, name in CASES.items()},
        ),
        fits=lambda wildcards: fits([CASES[wildcards.number]], ["ergm", "ghype"]),
    output:
        captioned(tables("table{number}"), "case_study"),
    log:
        "results/logs/table_case_study/{number}.log",
    group:
        "views"
    conda:
        PYTHON
    script:
        "../../scripts/table_case_study.py"


rule table_wallenius:
    """The exact likelihood beside the multinomial approximation."""
    input:
        recipe=recipes.one("table_wallenius", {"titles": plan.titles(plan.with_urn)}),
        fits=fits(plan.with_urn, ["ghype", "wallenius"]),
    output:
        captioned(tables("wallenius")),
    log:
        "results/logs/table_wallenius.log",
    group:
        "views"
    conda:
        PYTHON
    script:
        "../../scripts/table_wallenius.py"


TESTED = {"swap_test": plan.in_all + plan.families, "extensions": list(plan.datasets)}


rule table_swap_test:
    """The swap test beside the Wald test: for the networks of `all`, or for every dataset."""
    input:
        recipe=recipes.each(
            "table_swap_test",
            "{table}",
            {table: {"titles": plan.titles(names)} for table, names in TESTED.items()},
        ),
        tests=lambda wildcards: tests(TESTED[wildcards.table]),
    output:
        captioned(tables("{table}"), "swap_test"),
    log:
        "results/logs/table_swap_test/{table}.log",
    group:
        "views"
    conda:
        PYTHON
    script:
        "../../scripts/table_swap_test.py"


rule table_dataset:
    """Every fit of a dataset that is not the paper's, side by side."""
    input:
        recipe=recipes.each(
            "table_dataset",
            "{dataset}",
            {name: {"title": d.title} for name, d in plan.datasets.items()},
        ),
        fits=lambda wildcards: fits([wildcards.dataset], plan.datasets[wildcards.dataset].variants),
        test="results/tests/{dataset}.json",
    output:
        captioned(tables("{dataset}"), "dataset"),
    log:
        "results/logs/table_dataset/{dataset}.log",
    group:
        "views"
    conda:
        PYTHON
    script:
        "../../scripts/table_dataset.py"


rule replication:
    """Judge every published number, and gather the evidence on those that differ."""
    input:
        recipe=recipes.one("replication", {"seed": plan.seed}),
        published=PUBLISHED,
        samples=expand("results/replicates/{family}.csv", family=FAMILIES),
        fits=fits(PAPER, ["ergm", "ghype"]),
        school="results/networks/highschool.npz",
    output:
        verdicts=captioned(["results/replication.csv"])[0],
        differences="results/differences.json",
    log:
        "results/logs/replication.log",
    group:
        "views"
    conda:
        PYTHON
    script:
        "../../scripts/replication.py"
