"""Closure within each window, and from one window to the next."""

from dataclasses import replace

import numpy as np

from triadic.core.messages import log, progress
from triadic.core.network import OBSERVED, Network
from triadic.errors import FitError, LimitError, TriadicError
from triadic.inference.fitting import fit_network, with_test
from triadic.inference.montecarlo import Resampling, resample
from triadic.inference.timeline.arrow import arrow_of
from triadic.inference.timeline.permutation import order_test, possible
from triadic.inference.timeline.shorter import sound_window
from triadic.inference.timeline.windows import Windows, cut
from triadic.models.lagged.likelihood import estimate
from triadic.models.lagged.panel import Panel
from triadic.models.lagged.table import LaggedDesign, LaggedTable
from triadic.models.spec import Spec
from triadic.results.arrow import FEWEST_WINDOWS
from triadic.results.timeline import TimelineData, Window
from triadic.statistics import cost
from triadic.statistics.closed import Closed

WINDOW_RESAMPLES = 99  # at most; they give a window's null mean to a tenth of the null's sd


def over_time(
    net: Network,
    spec: Spec,
    resampling: Resampling,
    window: str | float | None,
    origin: str | float | None,
    threads: int | None = None,
    max_work: float = cost.MAX_WORK,
) -> TimelineData:
    """Here the resamples are the permutations of the windows."""
    if net.exposure:
        log.warning(
            "The timeline does not use the network's exposure, which is a total over all windows. "
            "Each window has only the nodes that are active in it."
        )
    if OBSERVED in net.covariates:
        log.warning(
            "Some counts are missing. The arrow of time and the lagged model take them as 0."
        )
    windows, panel = _panel(net, window, origin)
    design = LaggedDesign(panel, spec)
    permutations = possible(panel.windows, resampling.resamples)
    size = f"{design.rows.sum():,} dyads over all windows, in {1 + permutations:,} of their orders"
    remedy = "Ask for fewer permutations" if permutations else "Use a shorter period or fewer nodes"
    cost.require((1 + permutations) * design.work, max_work, size, remedy)
    lagged = estimate(LaggedTable(design, np.arange(panel.windows), threads))

    arrow, why_no_arrow = None, None
    if panel.windows < FEWEST_WINDOWS:
        why_no_arrow = _too_few(net, windows, origin)
    else:
        try:
            arrow = arrow_of(panel, spec, threads, max_work)
        except (FitError, LimitError) as error:  # the windows and the lagged model still stand
            why_no_arrow = str(error)

    across, swaps = None, None
    if resampling.resamples:
        across = order_test(design, lagged, permutations, resampling.seed, threads)
        # Every meeting of three is a triangle, which swapping the ties would take for closure.
        if net.meetings is None:
            swaps = replace(resampling, resamples=min(resampling.resamples, WINDOW_RESAMPLES))

    def within(index: int) -> Window:
        part = panel.network(index)
        sized = Window(windows.starts[index], windows.positions[index], part.n, part.m, part.ties)
        return _with_closure(sized, part, spec, swaps, threads, max_work)

    return TimelineData(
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
        arrow=arrow,
        why_no_arrow=why_no_arrow,
    )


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


def _too_few(net: Network, windows: Windows, origin: object) -> str:
    shorter = sound_window(net.timed(), windows, origin, FEWEST_WINDOWS)
    remedy = "No sound window gives that many, so it takes a longer record."
    if shorter:
        remedy = f"--window {shorter.width} gives {len(shorter.starts):,}."
    return (
        f"The arrow of time needs {FEWEST_WINDOWS} windows with events, and there are "
        f"{len(windows.starts)}. {remedy}"
    )


def _with_closure(
    window: Window,
    net: Network,
    spec: Spec,
    resampling: Resampling | None,
    threads: int | None,
    max_work: float,
) -> Window:
    """One window's failure leaves the others standing, so it becomes that window's note."""
    window = replace(window, closed=Closed.of(net, str(spec.closure), not spec.unweighted).share)
    try:
        fit = fit_network(net, spec, threads, max_work)
        window = replace(window, closure=fit.coefficients["closure"].estimate)
        if resampling is None:
            return window
        null = resample(net, [fit], resampling, threads=threads, max_work=max_work, quiet=True)
    except FitError as error:  # its remedy is one for `fit`, so only the cause is kept
        return replace(window, note=error.cause)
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
        null_closed=null.expected_closed,
    )
