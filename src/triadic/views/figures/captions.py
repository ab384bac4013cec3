"""The captions of the figures that any network can have. Each opens with what it is about."""

from collections.abc import Iterable

from triadic.core.network import Network
from triadic.results.explanation import ExplanationData
from triadic.results.fit import FitData
from triadic.results.pool import PoolData
from triadic.results.saved import NotRun
from triadic.results.timeline import TimelineData
from triadic.views.advice import Advised, finding
from triadic.views.figures.networks import is_large
from triadic.views.sentences.explanations import listed
from triadic.views.sentences.notes import ON_DATA, sentences
from triadic.views.sentences.ratios import ratio_findings

NULLS = (
    "Each row is a histogram of the closure coefficient in networks that were shuffled under one "
    "null, which holds fixed what its label names and all that the rows above it hold. The black "
    "line is the observed coefficient, and where it lies far to the right of a histogram, that "
    "null cannot account for the closure. Each label also gives the null's one-sided p, and the "
    "share of the two-paths that its networks close."
)
GOODNESS_OF_FIT = (
    "The observed network against networks that were drawn from its fit. Each curve gives the "
    "share at or above a value, and the band holds 95% of the drawn networks. Where the black "
    "curve leaves the band, the model does not describe the data."
)


def not_run_caption(title: str, reason: object) -> str:
    return f"{title}: not run. {reason}"


def network_caption(title: str, net: Network, attribute: str | None) -> str:
    kind = "directed" if net.directed else "undirected"
    size = f"{title}: {net.n:,} nodes, with {net.m:,} {kind} edges on {net.ties:,} pairs."
    if is_large(net):
        return (
            f"{size} The nodes are grouped by {attribute or 'their number of edges'}. Each cell "
            "gives the mean number of edges for a pair of nodes from two groups."
        )
    marks = f" Shape and colour show each node's {attribute}." if attribute else ""
    return f"{size}{marks} A thicker line means more edges."


def ratio_caption(title: str, fit: FitData) -> str:
    opening = (
        f"{title}: how many times as often each term makes nodes interact, with 95% intervals, on "
        "a logarithmic scale. The ratio of a number is for each of its units."
    )
    caveats = sentences(note for note in fit.caveats if note.kind in ON_DATA)
    return finding(Advised(opening, *ratio_findings(fit), *caveats))


def explanation_caption(title: str, found: ExplanationData | NotRun) -> str:
    if isinstance(found, NotRun):
        return not_run_caption(title, found.reason)
    groups = " On the right is the network, with the hidden groups that were found in it."
    return f"{title}: what accounts for the closure. {NULLS}" + groups * ("group" in found.inferred)


def overview_caption(titles: Iterable[str]) -> str:
    return f"{listed(list(titles))}: what accounts for the closure in each. {NULLS}"


def pool_caption(title: str, pool: PoolData | NotRun) -> str:
    if isinstance(pool, NotRun):
        return not_run_caption(title, pool.reason)
    return (
        f"{title}: the excess of closure in each network, with one panel for each null. Of the "
        "two-paths that shuffled networks leave open, the excess is the share that the real "
        "network closes all the same. Each mark is one network, and its grey line reaches two "
        "standard deviations of the shuffled networks to each side. The black bar beneath the "
        "networks is their mean excess, with its 95% interval."
    )


def timeline_caption(title: str, timeline: TimelineData | NotRun) -> str:
    if isinstance(timeline, NotRun):
        return not_run_caption(title, timeline.reason)
    sentences = [
        f"{title}: closure over time.",
        "From the top, the panels show each window's closure coefficient, the share of its "
        "two-paths that are closed, and its number of edges.",
    ]
    if any(each.null_sd is not None and each.verdict != "no power" for each in timeline.windows):
        sentences.append("Short grey lines mark the means of networks that were shuffled.")
    if timeline.arrow:
        sentences.append(
            "The panel on the left shows, with 95% intervals, how well the shared partners before "
            "and after a window predict its counts. The arrow is the difference between the two, "
            "and it is above 0 if closure comes first."
        )
    return " ".join(sentences)
