# The calibration study.


CONTACT_DATA = [
    name for name in ("highschool", "primaryschool", "hospital", "workplace") if name in DATASETS
]


rule calibration_batch:
    """Draw a run of one scenario's networks, and test each."""
    output:
        rows="results/calibration/{scenario}/{start}-{stop}.csv",
    log:
        "results/logs/calibration_batch/{scenario}/{start}-{stop}.log",
    conda:
        PYTHON
    resources:
        runtime=30,
    params:
        trial=resampling_params(STUDY["resamples"]),
        code=code_of("calibration_batch"),
    script:
        "../../scripts/calibration_batch.py"


rule coin_flips:
    """Give a real network's nodes a random attribute, again and again, and fit its effect."""
    input:
        network="results/networks/{dataset}.npz",
    output:
        rows="results/calibration/coins/{dataset}/{start}-{stop}.csv",
    log:
        "results/logs/coin_flips/{dataset}/{start}-{stop}.log",
    conda:
        PYTHON
    resources:
        runtime=30,
    params:
        seed=config["seed"],
        code=code_of("coin_flips"),
    script:
        "../../scripts/coin_flips.py"


rule twin_batch:
    """Deal a real network's counts out again, which leaves no closure, and test each such twin."""
    input:
        network="results/networks/{dataset}.npz",
    output:
        rows="results/calibration/twins/{dataset}/{start}-{stop}.csv",
    log:
        "results/logs/twin_batch/{dataset}/{start}-{stop}.log",
    conda:
        PYTHON
    resources:
        runtime=30,
    params:
        trial=resampling_params(STUDY["resamples"]),
        code=code_of("twin_batch"),
    script:
        "../../scripts/twin_batch.py"


rule calibration_tables:
    """False positives, power and coverage, as tables and figures."""
    input:
        batches=trials("null", "limit", "family", "power"),
        errors=trials("coverage"),
        ratios=trials("ratio", networks=max(2 * FEWER_NETWORKS // 3, 1)),
        nulls=trials("nulls", networks=FEWER_NETWORKS),
        beyond=trials("beyond", networks=max(FEWER_NETWORKS // 3, 1)),
        large=trials("large", networks=max(FEWER_NETWORKS // 5, 1)),
        coins=expand(
            "results/calibration/coins/{dataset}/{batch}.csv",
            dataset=CONTACT_DATA,
            batch=batches(FEWER_NETWORKS, STUDY["batch"]),
        ),
    output:
        level_table=captioned(tables("calibration"), "calibration_table"),
        level_figure=captioned(figures("calibration")),
        power_table=captioned(tables("power"), "power_table"),
        power_figure=captioned(figures("power")),
        coverage_table=captioned(tables("calibration_coverage")),
        ratio_table=captioned(tables("calibration_ratios")),
        nulls_table=captioned(tables("calibration_nulls")),
        beyond_table=captioned(tables("calibration_beyond")),
        large_table=captioned(tables("calibration_large")),
    log:
        "results/logs/calibration_tables.log",
    localrule: True
    conda:
        PYTHON
    params:
        titles=titles_of(CONTACT_DATA),
        level_caption=caption_of("calibration"),
        power_caption=caption_of("power"),
        code=code_of("calibration_tables"),
    script:
        "../../scripts/calibration_tables.py"


rule covariate_calibration:
    """False positives and power beside a covariate, under five laws of counts."""
    input:
        given=trials("given", networks=max(STUDY["networks"] // 5, 1)),
        laws=trials("laws", networks=max(FEWER_NETWORKS // 3, 1)),
        rarer=trials("rarer", networks=max(STUDY["networks"] // 5, 1)),
    output:
        given_table=captioned(tables("calibration_covariates")),
        laws_table=captioned(tables("calibration_laws")),
        rarer_table=captioned(tables("calibration_rarer")),
    log:
        "results/logs/covariate_calibration.log",
    localrule: True
    conda:
        PYTHON
    params:
        code=code_of("covariate_calibration"),
    script:
        "../../scripts/covariate_calibration.py"


rule uneven_calibration:
    """False positives and power between very uneven nodes, and on twins of the contact data."""
    input:
        first=trials("uneven", networks=max(STUDY["networks"] // 5, 1)),
        twins=expand(
            "results/calibration/twins/{dataset}/{batch}.csv",
            dataset=CONTACT_DATA,
            batch=batches(max(STUDY["networks"] // 5, 1), STUDY["batch"]),
        ),
        every=trials("every", networks=max(FEWER_NETWORKS // 3, 1)),
    output:
        first_table=captioned(tables("calibration_uneven")),
        every_table=captioned(tables("calibration_uneven_nulls")),
    log:
        "results/logs/uneven_calibration.log",
    localrule: True
    conda:
        PYTHON
    params:
        titles=titles_of(CONTACT_DATA),
        code=code_of("uneven_calibration"),
    script:
        "../../scripts/uneven_calibration.py"


rule exposure_calibration:
    """False positives, power and coverage with an exposure, or with pairs that are left out."""
    input:
        batches=trials("gaps", networks=max(STUDY["networks"] // 5, 1)),
    output:
        test_table=captioned(tables("calibration_exposure")),
        ratio_table=captioned(tables("calibration_exposure_ratios")),
    log:
        "results/logs/exposure_calibration.log",
    localrule: True
    conda:
        PYTHON
    params:
        code=code_of("exposure_calibration"),
    script:
        "../../scripts/exposure_calibration.py"


rule interval_calibration:
    """The coverage and the width of the ratios' intervals, from 80 to 10,000 nodes."""
    input:
        batches=trials("interval", networks=max(STUDY["networks"] // 5, 1)),
    output:
        table=captioned(tables("calibration_intervals")),
    log:
        "results/logs/interval_calibration.log",
    localrule: True
    conda:
        PYTHON
    params:
        code=code_of("interval_calibration"),
    script:
        "../../scripts/interval_calibration.py"


rule trait_calibration:
    """The coverage of a trait's interval, and how often a trait without effect is significant."""
    input:
        batches=trials("trait", networks=max(STUDY["networks"] // 2, 1)),
    output:
        table=captioned(tables("calibration_traits")),
    log:
        "results/logs/trait_calibration.log",
    localrule: True
    conda:
        PYTHON
    params:
        code=code_of("trait_calibration"),
    script:
        "../../scripts/trait_calibration.py"
