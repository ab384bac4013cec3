"""The sentences about a timeline."""

import math
import statistics
from typing import Any

from triadic.core.messages import counted, some_of
from triadic.results.timeline import OrderTest, TimelineData
from triadic.results.verdicts import DECIDING
from triadic.views.advice import Advised
from triadic.views.layout.table import number, p_value, p_words
from triadic.views.sentences.fits import closure_kind, match_base
from triadic.views.sentences.notes import ADVICE
from triadic.views.sentences.swaps import p_of

DAY = 86_400
FEWEST_TO_PERMUTE = 4  # windows; their 24 orders are the first to allow a p below 5%
THIN = 0.25  # of the median window's edges; ordinary working days differ by less than this
LISTED = 4  # reasons for gaps, in the notes
WALD = (
    "The lagged model's errors assume independent edges, and are not calibrated. Its closure is "
    "not 0 without closure, and rises when groups change over time."
)
MEETINGS = (
    "Every meeting of three is a triangle. Unlike that of `fit`, a window's coefficient counts "
    "these, so it gets no swap test."
)


def saved_form(timeline: TimelineData) -> dict[str, Any]:
    """The numbers, with the sentences that are saved beside them."""
    notes = [*map(str, warnings(timeline)), *lagged_notes(timeline)]
    return TimelineData.to_dict(timeline) | {"notes": notes, "answer": answer(timeline)}


def describe(timeline: TimelineData) -> str:
    """The lagged model in words, with each setting that a coefficient's meaning depends on."""
    parts = closure_kind(timeline.spec, timeline.directed), match_base(timeline.spec)
    return ", ".join(filter(None, parts))


def extent(timeline: TimelineData) -> str:
    """The data and their windows."""
    windows, direction = timeline.windows, "directed" if timeline.directed else "undirected"
    length = f" of {timeline.window}" if timeline.window else ", one per wave"
    words = (
        f"{timeline.nodes:,} nodes, {timeline.edges:,} edges, {direction}, in "
        f"{len(windows):,} windows{length}."
    )
    if timeline.times == "number" and timeline.window_seconds:
        words += " The times are plain numbers, and were taken as seconds."
    if empty := windows[-1].position + 1 - len(windows):
        words += (
            f" Left out: {counted(empty, 'empty window')}; the window before is the last one "
            "with an event."
        )
    return words


def window_notes(timeline: TimelineData) -> list[str]:
    """How to read the windows' own coefficients, and why any are missing."""
    windows = timeline.windows
    resamples = max(window.resamples or 0 for window in windows)
    not_zero = "A window's closure coefficient is not 0 without closure."
    found: list[str] = [Advised(not_zero, advice="For its null mean, add --test.")]
    if timeline.meetings:
        found = [MEETINGS]
    elif resamples and timeline.test:
        found = [
            f"Each window is fitted alone, with a swap test of {resamples:,} resamples (seed "
            f"{timeline.test.seed}). That test rounds large counts, so read the rounded "
            "coefficient against its null. A group that the model leaves out looks like closure."
        ]
    elif timeline.test:
        found = [not_zero]
    reasons: dict[str, list[str]] = {}
    for window in windows:
        if window.note:
            reasons.setdefault(window.note, []).append(window.start)
    found += [f"In {some_of(starts)}: {why}" for why, starts in list(reasons.items())[:LISTED]]
    return found + ["CSV and JSON give the reason for each other gap."] * (len(reasons) > LISTED)


def warnings(timeline: TimelineData) -> list[str]:
    """What could mislead in these data or settings."""
    windows, found = timeline.windows, []
    if timeline.test and len(windows) < FEWEST_TO_PERMUTE:
        orders = math.factorial(len(windows))
        found.append(
            f"Too few windows to reach 5%: {len(windows)} have only {orders} orders, so p cannot "
            f"fall below {1 / orders:.2f}. The permutation test needs {FEWEST_TO_PERMUTE}."
        )
    if len(windows) == 2:
        found.append(
            "Two windows leave none to measure a pair's habits, so the lagged closure coefficient "
            "also reflects fixed groups."
        )
    if (seconds := timeline.window_seconds) and seconds % DAY:
        short = "shorter than a day" if seconds < DAY else "that are not whole days"
        found.append(
            f"Windows {short} mix different times of day, such as lunch and lessons, so a daily "
            "rhythm can pass for closure. Use whole days or weeks."
        )
    median = statistics.median(window.edges for window in windows)
    if thin := [window.start for window in windows if window.edges < THIN * median]:
        few = f"Under {THIN:.0%} of the median window's edges: {some_of(thin)}."
        advice = (
            "If these are cut short or days off, use --since, --until, --origin or longer windows."
        )
        found.append(Advised(few, advice=advice))
    if timeline.redundant:
        found.append(
            "Left out of the lagged model, as constant or implied by the other terms: "
            f"{some_of(timeline.redundant)}."
        )
    if missing := sum(window.note is not None for window in windows):
        found.append(f"{missing:,} of {len(windows):,} windows lack their own fit or swap test.")
    if timeline.test and timeline.directed and not timeline.spec.reciprocity:
        lacking = (
            "The windows' swap tests and the lagged model have no reciprocity, which can pass for "
            "closure."
        )
        found.append(Advised(lacking, advice=ADVICE["no reciprocity"]))
    found += [
        f"{name!r} is missing for {nodes:,} of the nodes; they match nobody."
        for name, nodes in timeline.unlabelled.items()
        if nodes
    ]
    return found


def lagged_notes(timeline: TimelineData) -> list[str]:
    """All that goes with the lagged model's numbers."""
    meanings = {"reference": "Set to 0, as the reference", "empty": "No edges, so no coefficient"}
    fixed = [
        f"{meaning}: {some_of(names)}."
        for kind, meaning in meanings.items()
        if (names := [name for name, why in timeline.fixed.items() if why == kind])
    ]
    return [WALD, *fixed]


def permutation_sentence(test: OrderTest) -> str:
    """The test's outcome, as it may be quoted."""
    orders = f"{counted(test.resamples, 'other order')} of the windows"
    orders += ", which is all of them" if test.every_order else f", seed {test.seed}"
    if test.failed:
        orders += f"; {test.failed:,} had no finite maximum and are not in the null mean"
    null = f"null mean {number(test.null_mean) or 'unknown'}"
    if test.null_sd is not None:
        null += f", sd {number(test.null_sd)}"
    verdict = f"{test.verdict} at 5%" if test.verdict in DECIDING else test.verdict
    return (
        f"Permutation test of whether neighbouring windows are alike: {p_of(test)} "
        f"({verdict}); the lagged closure has a {null}; {orders}."
    )


def sides(timeline: TimelineData) -> tuple[str, str, str]:
    """What to call the window before, the one that is predicted, and the one after."""
    if timeline.window_seconds == DAY:
        return "yesterday's", "today's", "tomorrow's"
    return "the last window's", "a window's", "the next one's"


def answer(timeline: TimelineData) -> str:
    """Only the arrow speaks of order. Windows that are merely alike show none."""
    arrow, test = timeline.arrow, timeline.test
    alike = ""
    if test and test.verdict == "significant":
        alike = (
            f"Neighbouring windows are alike ({p_of(test)}), as they are under "
            "closure and under any change, such as people who come and go."
        )
    if arrow is None:
        return f"No power to tell what comes first. {timeline.why_no_arrow} {alike}".strip()
    before, now, after = sides(timeline)
    claim = f"{before} shared partners predict {now} interaction better than {after} do"
    size = (
        f"arrow {number(arrow.estimate)}, 95% interval {number(arrow.ci_low)} to "
        f"{number(arrow.ci_high)}, one-sided {p_words(p_value(arrow.p))}"
    )
    if timeline.verdict == "comes first":
        return f"Closure comes first: {claim} ({size})."
    allowed = f"The data still allow an arrow of up to {number(arrow.ci_high)}."
    if arrow.ci_high < 0:
        allowed = "The arrow points backwards, which closure does not bring about."
    if timeline.verdict == "goes together":
        return (
            f"Shared partners and interaction go together, in no clear order. {alike} There is no "
            f"evidence that {claim} ({size}). {allowed}"
        )
    return f"No evidence that closure comes first, that is, that {claim} ({size}). {allowed}"
