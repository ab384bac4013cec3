# The page that holds everything.


# The targets outside `all`, each with the files that its section of the report shows.
OPTIONAL_RESULTS = {
    "extensions": [
        *tables("extensions"),
        *figures("extensions"),
        *explanation_results("extensions"),
        *timeline_results(EXTENSIONS),
    ],
    "calibration": [
        *tables("calibration", "power", "calibration_coverage", "calibration_nulls"),
        *tables("timeline_calibration"),
        *figures("calibration", "power"),
    ],
}


rule report:
    """Write one self-contained HTML page."""
    input:
        PAPER_RESULTS + OWN_RESULTS + EXPLANATIONS,
        timeline_results(IN_ALL),
        tables("swap_test", "wallenius", "crosscheck"),
        tests(TESTED["swap_test"]),
        "results/crosscheck.csv",
        "results/differences.json",
        captions=sorted(map(str, ROOT.glob("workflow/report/*.rst"))),
        optional=shown_results,
    output:
        page="results/report.html",
    log:
        "results/logs/report.log",
    localrule: True
    conda:
        PYTHON
    params:
        titles=titles_of(DATASETS),
        answered=IN_ALL,
        own=OWN,
        timelines=shown_timelines,
        explained=EXPLAINED,
        shown=shown_targets,
        provenance=provenance,
        code=code_of("report"),
    script:
        "../../scripts/report.py"
