"""The figures that the manual quotes in its sentences, each with the words around it."""

import pandas as pd
from measured_tables import first_null, percent, read

SETTINGS = {
    "uneven": "Between uneven nodes",
    "covariate": "With a covariate",
    "exposure": "With an exposure",
}


def overall(rows: pd.DataFrame, column: str) -> str:
    return percent((rows[column] * rows.networks).sum() / rows.networks.sum()) + "%"


def most(shares: pd.Series) -> str:
    return f"{round(100 * shares.max(), 1):g}%"


def span(shares: pd.Series) -> str:
    return f"{round(100 * shares.min(), 1):g} to {most(shares)}"


def phrases() -> dict[str, list[str]]:
    """For each page, what it must say."""
    without = first_null().query("not has_closure")
    level = [
        f"{SETTINGS[part]} it errs {overall(rows, 'rejects')} of the time, and at most "
        f"{most(rows.rejects)}"
        for part, rows in without.groupby("part")
    ]
    p = read("swap_test").set_index("network").p
    karate = f"p = {p['Karate club']:.2f} in the gHypEG, and {p['Karate club, ERGM']:.2f} in"
    fits = read("replicates").set_index(["family", "model", "statistic"]).sort_index()
    wald = f"finds an effect in {percent(fits.loc['random', 'gHypEG', 'weighted'].sum(), 0)}% of"
    tally = read("replication").verdict.value_counts()
    uneven = without.query("part == 'uneven'")
    return {
        "README.md": [
            wald,
            *level,
            karate,
            f"Of {tally.sum()}, we reproduce {tally['reproduced']} to the digit, and "
            f"{tally['consistent']} more",
        ],
        "docs/replication.md": [wald, karate],
        "docs/calibration.md": [
            *level,
            f"rarer than chance {overall(uneven, 'rarer')} of the time, and at most "
            f"{most(uneven.rarer)}",
            *_papers_test(),
            *_other_nulls(),
            *_intervals(),
            *_pools(),
            *_timelines(),
        ],
    }


def _papers_test() -> list[str]:
    rows = read("calibration").query("kind == 'null'")
    stops = rows.scenario.str.endswith("_stopped")
    power = read("power").set_index(["scenario", "statistic"]).swap
    return [
        f"On {(~stops).sum()} kinds of network without closure, {rows.networks.min():,} of each",
        f"Wald test then rejects {span(rows.wald_two_sided)} of the time",
        f"the swap test only {span(rows.swap[~stops])}",
        f"with and without a tilt, gives {span(rows.swap[stops])}",
        f"finds them in {percent(power['share50', 'weighted'])}% of the networks with the weighted "
        f"statistic, and in {percent(power['share50', 'unweighted'])}%",
    ]


def _other_nulls() -> list[str]:
    rows = read("calibration_nulls", "calibration_uneven_nulls", "calibration_laws")
    rows = rows[~rows.label.str.startswith("closure: ")].dropna(subset="stands")
    return [
        f"On {len(rows)} such kinds, with {rows.networks.sum():,} networks in all and no closure, "
        f"closure stands {overall(rows, 'stands')} of the time"
    ]


def _intervals() -> list[str]:
    robust, sized = read("calibration_coverage"), read("calibration_intervals")
    return [
        f"plain intervals cover {span(robust.wald)}",
        f"robust ones {span(robust.robust)}",
        f"are {robust.width.min():.1f} to {robust.width.max():.1f} times as wide",
        f"holds the truth {span(sized.covers)} of the time",
        f"With an exposure it does so {span(read('calibration_exposure_ratios').covers)}",
    ]


def _pools() -> list[str]:
    rows = read("pool_calibration").set_index(["study", "null"])
    rejects = {key: f"{percent(share, 0)}%" for key, share in rows.rejects.items()}
    plain = ["poisson", "bursty", "bursts", "half_empty", "tiny", "distance"]
    alike = [f"versus_{name}" for name in ("alike", "unlike", "colonies", "three", "nodes")]
    first = rows.rejects.xs("terms", level="null")
    return [
        f"from {rows.studies.max()} studies",
        f"the pooled test rejects {span(first[plain])}",
        f"finds 0.6 introductions per node in {rejects['closure', 'terms']} of the studies",
        f"`groups` finds them in {rejects['closure', 'groups']}",
        f"Without it, {rejects['days_alike', 'terms']} of such studies reject, and with it "
        f"{rejects['days_alike_clustered', 'terms']}",
        f"a difference that is not there in {span(first[alike])}",
        f"differs in its excess in {rejects['versus_confounded', 'terms']}",
    ]


def _timelines() -> list[str]:
    arrow = dict(iter(read("arrow_calibration").groupby("kind").comes_first))
    permuted = dict(iter(read("timeline_calibration").groupby("kind").permutation))
    return [
        f"Without closure, it says so {span(arrow['null'])}",
        f"raise that to as much as {most(arrow['limit'])}",
        f"With closure, it says so {span(arrow['power'])}",
        f"On steady histories it rejects {span(permuted['null'])}",
        f"come and go, it rejects {span(permuted['limit'])}",
    ]
