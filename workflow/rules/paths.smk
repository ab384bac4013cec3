# The names of the results.

from pathlib import Path

from triadic.core.nulls import DEFAULT_RESAMPLES
from triadic.pipeline.batches import batches
from triadic.replication.calibration.studies import STUDIES


def results_folder():
    """It lies under the `prefix` of a module."""
    return Path(rules.download.output.status).parents[1]


def tables(*names):
    kinds = ("csv", "md", "tex", "html", "pieces")  # the last is for the report
    return [f"results/tables/{name}.{kind}" for name in names for kind in kinds]


def figures(*names):
    """The text file holds the caption."""
    return [f"results/figures/{name}.{kind}" for name in names for kind in ("pdf", "png", "txt")]


def captioned(paths, caption=None):
    """Put each CSV and PNG into `snakemake --report`, under the caption of its name."""
    categories = {".csv": "Tables", ".png": "Figures"}
    marked = list(paths)
    for index, path in enumerate(map(Path, paths)):
        if path.suffix in categories:
            text = f"../report/{caption or path.stem}.rst"
            marked[index] = report(str(path), caption=text, category=categories[path.suffix])
    return marked


def fits(networks, variants):
    return [f"results/fits/{name}/{variant}.json" for name in networks for variant in variants]


def estimates(network, variants):
    """The fits without their sentences, for the jobs that compute."""
    return [f"results/estimates/{network}/{variant}.json" for variant in variants]


def tests(networks):
    return [f"results/tests/{name}.json" for name in networks]


def tested_fits(wildcards):
    return estimates(wildcards.network, NETWORKS[wildcards.network].tested)


def resample_batches(wildcards):
    names = batches(NETWORKS[wildcards.network].resamples, config["test"]["batch"])
    return [f"results/resamples/{wildcards.network}/{name}.json" for name in names]


def null_resamples(name):
    """A dataset's own `test` holds for every null. None draws until the answer is clear."""
    test = config["test"]
    if own := NETWORKS[name].settings.get("test"):
        return own
    if test["explain"] is None and test["resamples"] >= DEFAULT_RESAMPLES:
        return None
    return min(test["resamples"], test["explain"] or DEFAULT_RESAMPLES)


def null_batches(wildcards):
    """Whether to go on depends on all the draws so far, so a test that may stop is one job."""
    exactly = null_resamples(wildcards.network)
    names = (
        batches(exactly, config["test"]["batch"])
        if exactly
        else batches(DEFAULT_RESAMPLES, DEFAULT_RESAMPLES)
    )
    folder = f"results/resamples/{wildcards.network}"
    return {null: [f"{folder}/{null}/{name}.json" for name in names] for null in NULLS}


def explanation_results(*names):
    """The table and figure of each of these datasets or targets that has an explanation."""
    known = [name for target, listed in EXPLAINED.items() if listed for name in (target, *listed)]
    paths = [f"explanations/{name}" for name in names if name in known]
    return tables(*paths) + figures(*paths)


def with_window(names):
    return [name for name in names if "window" in DATASETS[name].settings]


def timeline_results(names):
    """Of those datasets that have a timeline."""
    shown = [f"timeline/{name}" for name in with_window(names)]
    saved = [f"results/timelines/{name}.json" for name in with_window(names)]
    return saved + tables(*shown) + figures(*shown)


def pooled_networks(wildcards):
    return [f"results/networks/{name}.npz" for name in COLLECTIONS[wildcards.collection].datasets]


def pool_results(names):
    shown = [f"pools/{name}" for name in names]
    return [f"results/{path}.json" for path in shown] + tables(*shown) + figures(*shown)


def trials(*kinds, networks=config["calibration"]["networks"]):
    return expand(
        "results/calibration/{scenario}/{batch}.csv",
        scenario=[name for name, scenario in SCENARIOS.items() if scenario.kind in kinds],
        batch=batches(networks, config["calibration"]["batch"]),
    )


def study_batches():
    """A space takes twenty times as long as the other nulls."""
    numbers = dict.fromkeys(NULLS, min(2 * FEWER_NETWORKS, STUDY["networks"]))
    numbers["space"] = max(FEWER_NETWORKS // 3, 1)
    return [
        f"results/calibration/pool/{name}/{null}/{batch}.csv"
        for name, study in STUDIES.items()
        for null in study.nulls
        for batch in batches(numbers[null], STUDY["batch"])
    ]


def paper_network(name):
    """What the paper reports of one network."""
    return [*fits([name], PAPER_FITS), f"results/statistics/{name}.csv"]


def dataset_results(name):
    drawn = figures(name, f"ratios/{name}") if DATASETS[name].has_ratios else figures(name)
    if name not in PAPER:
        return tables(name) + drawn + explanation_results(name)
    table = {"karate": "table5", "highschool": "table6"}[name]
    return tables(table) + drawn + paper_network(name)


EXAMPLE_RESULTS = tables("table1", "table2", "table3") + figures("triads", "example")
SYNTHETIC_RESULTS = [
    *tables("table4", "replicates"),
    *figures("synthetic", "replicates"),
    *(path for name in FAMILIES for path in paper_network(name)),
]
PAPER_RESULTS = [
    *EXAMPLE_RESULTS,
    *SYNTHETIC_RESULTS,
    *tables("ergm_implied"),
    *figures("agreement"),
    *(path for name in PAPER for path in dataset_results(name)),
    "results/replication.csv",
]
OWN_RESULTS = [path for name in OWN for path in dataset_results(name)]
EXPLANATIONS = explanation_results("all", *PAPER)
