# Which datasets have a timeline, and the names of its results.


def with_window(names):
    return [name for name in names if "window" in DATASETS[name].settings]


def timeline_results(names):
    """Of those datasets that have a timeline."""
    shown = [f"timeline/{name}" for name in with_window(names)]
    saved = [f"results/timelines/{name}.json" for name in with_window(names)]
    return saved + tables(*shown) + figures(*shown)


def shown_timelines(wildcards):
    """The titles of the datasets whose timelines are in the report."""
    names = IN_ALL + EXTENSIONS * ("extensions" in shown_targets(wildcards))
    return titles_of(with_window(names))
