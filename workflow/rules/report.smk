# The page that holds everything.


# The targets outside `all`, each with the files that its section of the report shows.
OPTIONAL_RESULTS = {
    "ergm_path": tables("ergm_path") + figures("ergm_path"),
    "measures": tables("measures/level", "measures/power", "measures/datasets")
    + figures("measures"),
    "extensions": [
        *tables("extensions"),
        *figures("extensions"),
        *explanation_results("extensions"),
        *timeline_results(EXTENSIONS),
        *pool_results(POOLED["extensions"]),
    ],
    "calibration": [
        *tables("calibration", "power", "calibration_coverage", "calibration_nulls"),
        *tables(
            "calibration_beyond", "calibration_large", "arrow_calibration", "timeline_calibration"
        ),
        *tables("pool_calibration", "calibration_ratios", "calibration_traits"),
        *tables("calibration_covariates", "calibration_laws", "calibration_rarer"),
        *tables("calibration_uneven", "calibration_uneven_nulls"),
        *tables("calibration_exposure", "calibration_exposure_ratios", "calibration_intervals"),
        *figures("calibration", "power"),
    ],
}


rule report_section:
    """The part of the report for a target outside `all`. The report takes it while its key fits."""
    input:
        lambda wildcards: OPTIONAL_RESULTS[wildcards.section],
    output:
        section="results/sections/{section}.html",
        part="results/sections/{section}.part",
    log:
        "results/logs/report_section/{section}.log",
    localrule: True
    conda:
        PYTHON
    params:
        timelines=titles_of(with_window(EXTENSIONS)),
        pools=POOLED["extensions"],
        explained=EXPLAINED,
        key=section_key,
        code=code_of("report_section"),
    script:
        "../../scripts/report_section.py"


rule report:
    """Write one self-contained HTML page."""
    input:
        PAPER_RESULTS + OWN_RESULTS + EXPLANATIONS,
        timeline_results(IN_ALL),
        pool_results(POOLED["all"]),
        tables("swap_test", "wallenius", "crosscheck", "crosscheck_controls"),
        figures("closure_as_control"),
        tests(TESTED["swap_test"]),
        "results/crosscheck.csv",
        "results/differences.json",
        "results/software/r.json",
    output:
        page="results/report.html",
        frame="results/sections/frame.json",
    log:
        "results/logs/report.log",
    localrule: True
    conda:
        PYTHON
    params:
        titles=titles_of(DATASETS),
        unjudged=UNJUDGED,
        own=OWN,
        rated=[name for name in OWN if DATASETS[name].has_ratios],
        timelines=titles_of(with_window(IN_ALL)),
        pools=POOLED["all"],
        explained=EXPLAINED,
        key=section_key,
        provenance=provenance,
        code=code_of("report"),
    script:
        "../../scripts/report.py"
