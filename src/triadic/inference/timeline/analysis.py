"""`triadic.timeline`: closure within each window, and from one window to the next."""

import math
import secrets
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from triadic.core.messages import log, progress
from triadic.core.network import Network
from triadic.errors import FitError, TriadicError, require_whole
from triadic.inference.fitting import fit_network, with_test
from triadic.inference.montecarlo import Trial, resample
from triadic.inference.timeline.permutation import order_test, possible
from triadic.inference.timeline.windows import Width, Windows, cut
from triadic.models.lagged.likelihood import estimate
from triadic.models.lagged.panel import Panel
from triadic.models.lagged.table import LaggedDesign, LaggedTable
from triadic.models.spec import Spec
from triadic.readers.covariates import with_covariates
from triadic.readers.read import read
from triadic.results.timeline import Timeline, Window
from triadic.statistics import cost

WINDOW_RESAMPLES = 99  # at most; they give a window's null mean to a tenth of the null's sd


def timeline(
    network: Any,
    window: str | float | None = None,
    *,
    origin: str | float | None = None,
    match: Sequence[str] | str = (),
    match_base: float = math.e,
    mix: Sequence[str] | str = (),
    absdiff: Sequence[str] | str = (),
    covariates: Mapping[str, Any] | Sequence[str] = (),
    closure: str = "otp",
    unweighted: bool = False,
    reciprocity: bool = False,
    test: int | None = 0,
    steps: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    max_work: float = cost.MAX_WORK,
    **reading: Any,
) -> Timeline:
    """Do the shared partners of one window predict who interacts in the next?

    The events are cut into windows, and each window gets the closure coefficient of `fit`. The
    lagged model then regresses each window's edges on log(1 + weighted shared partners) in the
    window before, beside the pair's own count there, its usual count and shared partners, and the
    nodes' activity. The test refits it with the windows in other orders. No fixed group or space
    can fool that test, but groups that change over time look like closure.

    Parameters
    ----------
    network
        Anything that `read` takes, with a time for each event. Further keywords go to `read`.
    window
        Its length, as in "30min", "1h", "1d", "1w", "1mo" or "1y"; or a number, in the unit of
        times that are plain numbers. Without it, each wave or year is a window.
    origin
        Where one of the windows starts, as in "2020-01-31", "06:00" or a number. By default days
        start at midnight, weeks on Monday, months on the first, and plain numbers at 0.
    match, match_base, mix, absdiff, covariates, closure, unweighted
        The terms, as in `fit`. They enter each window's fit and the lagged model.
    reciprocity
        For a directed network, add the counts in the other direction.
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
    A `Timeline`, which prints as two tables and an answer.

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
    >>> result.windows[0].start, result.test.verdict
    ('2024-03-04', 'not significant')
    """
    spec = Spec.among(locals())
    if spec.closure is None:
        raise TriadicError("A timeline is about closure, so it needs that term. Leave it in.")
    require_whole(test=(test, 0), steps=(steps, 1), seed=(seed, 0), threads=(threads, 1))
    if window is not None:
        Width.of(window)  # a slip is refused before a long file is read
    net = read(network, **reading)
    if isinstance(covariates, Mapping):
        net = with_covariates(net, covariates, reading.get("decimal"))

    windows, panel = _panel(net, window, origin)
    design = LaggedDesign(panel, spec)
    permutations = possible(panel.windows, int(test or 0))
    size = f"{design.rows.sum():,} dyads over all windows, in {1 + permutations:,} of their orders"
    remedy = "Ask for fewer permutations" if test else "Use a shorter period or fewer nodes"
    cost.require((1 + permutations) * design.work, max_work, size, remedy)
    lagged = estimate(LaggedTable(design, np.arange(panel.windows), threads))

    across, trial = None, None
    if test:
        seed = secrets.randbelow(2**32) if seed is None else int(seed)
        across = order_test(design, lagged, permutations, seed, threads)
        # Every meeting of three is a triangle, which swapping the ties would take for closure.
        if net.meetings is None:
            trial = Trial(min(int(test), WINDOW_RESAMPLES), seed, steps and int(steps))

    def within(index: int) -> Window:
        part = panel.network(index)
        sized = Window(windows.starts[index], windows.positions[index], part.n, part.m, part.ties)
        return _with_closure(sized, part, spec, trial, threads, max_work)

    result = Timeline(
        spec=spec,
        nodes=net.n,
        directed=net.directed,
        meetings=net.meetings is not None,
        window=windows.width,
        window_seconds=windows.seconds,
        origin=None if origin is None else str(origin),
        times=net.timed().kind,
        windows=list(map(within, progress(range(panel.windows), panel.windows, "windows"))),
        estimate=lagged.estimate,
        se=lagged.se,
        redundant=[name for name in design.names if name not in lagged.estimate],
        fixed=design.lasting.fixed,
        unlabelled={name: int((net.attribute(name).codes < 0).sum()) for name in spec.match},
        test=across,
    )
    for warning in result.warnings:
        log.warning(warning)
    return result


def _panel(net: Network, window: object, origin: object) -> tuple[Windows, Panel]:
    events = net.timed()
    if not len(events.time):
        raise FitError("The network has no edges, so there is nothing to fit. Check the input.")
    windows = cut(events.time, events.kind, window, origin)
    if len(windows.starts) < 2:
        remedy = "Use shorter windows, or check the column that --time names."
        if events.kind == "number" and windows.seconds:
            remedy = (
                "The times are plain numbers and were taken as seconds. If they are not, give the "
                "window as a plain number in their unit."
            )
        raise FitError(f"All the events fall in one window, from {windows.starts[0]}. {remedy}")
    return windows, Panel.of(net, events.source, events.target, events.count, windows.of_events)


def _with_closure(
    window: Window,
    net: Network,
    spec: Spec,
    trial: Trial | None,
    threads: int | None,
    max_work: float,
) -> Window:
    """One window's failure leaves the others standing, so it becomes that window's note."""
    try:
        fit = fit_network(net, spec, threads, max_work)
        window = replace(window, closure=fit.terms["closure"]["estimate"])
        if trial is None:
            return window
        null = resample(net, [fit], trial, threads=threads, max_work=max_work, quiet=True)
    except FitError as error:  # its remedy is one for `fit`, so only the cause is kept
        return replace(window, note=str(error).partition(". ")[0].rstrip(".") + ".")
    except TriadicError as error:
        return replace(window, note=str(error))
    test = with_test(fit, null).test
    assert test is not None
    return replace(
        window,
        observed=test.observed,
        null_mean=test.null_mean,
        null_sd=test.null_sd,
        p=test.p,
        verdict=test.verdict,
        resamples=test.resamples,
    )
