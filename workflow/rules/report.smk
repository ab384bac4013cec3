# The page that holds everything.


rule report:
    """Write one self-contained HTML page."""
    input:
        PAPER_RESULTS + [dataset_results(name) for name in plan.own],
        tables("swap_test", "wallenius", "crosscheck"),
        tests(TESTED["swap_test"]),
        "results/crosscheck.csv",
        "results/differences.json",
        recipe=recipes.one("report", plan.report(commit_of(ROOT), READINGS)),
        captions=sorted(map(str, CAPTIONS.glob("*.rst"))),
        optional=optional_results,
    output:
        page="results/report.html",
    log:
        "results/logs/report.log",
    localrule: True
    conda:
        PYTHON
    script:
        "../../scripts/report.py"
