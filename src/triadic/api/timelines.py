"""Closure over time."""

from typing import Any, Unpack

from triadic.api.arguments import network_of, resampling_of, split
from triadic.api.keywords import TermKeywords, takes_terms
from triadic.api.results import Timeline
from triadic.core.messages import log
from triadic.errors import TriadicError, require_whole
from triadic.inference.timeline.analysis import over_time
from triadic.inference.timeline.windows import Width
from triadic.statistics.cost import MAX_WORK


@takes_terms
def timeline(
    network: Any,
    window: str | float | None = None,
    *,
    origin: str | float | None = None,
    test: int | None = 0,
    steps: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    max_work: float = MAX_WORK,
    **keywords: Unpack[TermKeywords],
) -> Timeline:
    """Does closure come first: do shared partners predict later interaction better than earlier?

    The events are cut into windows. The *arrow of time* is the coefficient of the shared partners
    in the window before, less that of those in the window after. Groups that change and people who
    come and go make the two alike; closure makes the first larger. It needs ten windows.

    Each window also gets the closure coefficient of `fit`, and a lagged model regresses each on
    the one before. `test` refits that with the windows in other orders, which shows whether
    neighbouring windows are alike, but not why.

    The terms enter each window's fit, the arrow and the lagged model. In a directed network, the
    arrow always allows for reciprocity.

    Parameters
    ----------
    network
        Anything that `read` takes, with a time for each event.
    window
        Its length, as in "30min", "1h", "1d", "1w", "1mo" or "1y"; or a number, in the unit of
        times that are plain numbers. Without it, each wave or year is a window.
    origin
        Where one of the windows starts, as in "2020-01-31", "06:00" or a number. By default days
        start at midnight, weeks on Monday, months on the first, and plain numbers at 0.
    test
        The number of permutations; 999 is a good choice. If there are fewer, all are used. Each
        window also gets a swap test, with this many resamples but at most 99.
    steps
        The swaps tried per tied dyad, in the windows' swap tests.
    seed
        Of the tests. Without it, one is drawn and reported.
    threads
        The default is OMP_NUM_THREADS, or else all cores. No result depends on it.
    max_work
        Refuse a job of more steps than this, before it starts.

    Returns
    -------
    A `Timeline`, which prints as an answer and its tables. Its `verdict` is "comes first",
    "goes together", "no evidence" or "no power".

    Raises
    ------
    TriadicError
        For bad input. Its subclass `FitError` means that the lagged model has no maximum.

    Examples
    --------
    >>> import numpy as np, pandas as pd
    >>> rng = np.random.default_rng(1)
    >>> calls = pd.DataFrame(rng.integers(20, size=(600, 2)), columns=["from", "to"])
    >>> calls["date"] = rng.choice(pd.date_range("2024-03-04", periods=6), 600)
    >>> result = timeline(calls, "1d", test=19, seed=1)
    >>> result.windows[0].start, result.test.verdict, result.verdict
    ('2024-03-04', 'not significant', 'no power')
    """
    spec, _ = split(keywords)
    if spec.closure is None:
        raise TriadicError("A timeline is about closure, so it needs that term. Leave it in.")
    resampling = resampling_of(test, "terms", steps, seed)
    require_whole(threads=(threads, 1))
    if window is not None:
        Width.of(window)  # a slip is refused before a long file is read
    net = network_of(network, keywords)
    result = Timeline.wrap(over_time(net, spec, resampling, window, origin, threads, max_work))
    for warning in result.warnings:
        log.warning(warning)
    return result
