"""Goodness of fit: the observed network against networks drawn from its fit."""

from dataclasses import replace

import numpy as np
from matplotlib.figure import Figure

from triadic.core.messages import progress
from triadic.core.network import Array, Network
from triadic.core.signatures import spelled_out
from triadic.errors import TriadicError
from triadic.results.fit import FitData, prediction_of
from triadic.statistics.cost import MAX_WORK
from triadic.statistics.partners import partner_dyads, partner_matrix
from triadic.views.figures.style import COLOURS, PAGE, styled


@spelled_out()
@styled
def plot_gof(
    fit: FitData, samples: int = 50, seed: int | None = 0, max_work: float = MAX_WORK
) -> Figure:
    """Draw the observed network against networks sampled from its fit.

    Each panel is an upper tail, with the samples' 95% band: of counts, strengths and shared
    partners. The last panel shows how the edges fall on dyads by their observed shared partners.
    A model that lacks closure misses that one, if the network has it.

    Parameters
    ----------
    fit
        A `Fit` that has its network.
    samples
        How many networks to draw.
    seed
        Of those draws.
    max_work
        Refuse a job of more steps than this.

    Returns
    -------
    A matplotlib figure.

    Examples
    --------
    >>> import networkx as nx, triadic
    >>> figure = plot_gof(triadic.fit(nx.karate_club_graph()), samples=5)
    >>> figure.savefig("gof.pdf")  # doctest: +SKIP
    """
    if samples < 1:
        raise TriadicError(f"samples must be at least 1, not {samples}.")
    model = prediction_of(fit, max_work)
    kind, weighted = fit.spec.closure or "otp", not fit.spec.unweighted

    observed = _measures(model.net, kind, weighted, max_work)
    partners = partner_matrix(
        model.net, partner_dyads(model.net, weighted, kind, max_work=max_work)
    )
    grids = [np.unique(np.geomspace(1, 2 * v.max(initial=1), 120).round()) for v, _ in observed]

    def tails(net: Network) -> list[Array]:
        measures = _measures(net, kind, weighted, max_work)
        shares = [_tail(*measure, grid) for measure, grid in zip(measures, grids, strict=True)]
        source, target, count = net.edges()
        above = np.searchsorted(grids[-1], partners[source, target], side="right")
        edges = np.bincount(above, count, len(grids[-1]) + 1)
        return [*shares, (net.m - edges.cumsum()[:-1]) / max(net.m, 1)]

    draws = progress(model.sample(samples, seed), samples, "goodness of fit")
    ours, simulated = tails(model.net), [tails(net) for net in draws]
    statistic = f"{'weighted ' * weighted}shared partners"
    labels = [
        ("edge count", "dyads"),
        ("out-strength" if fit.directed else "strength", "nodes"),
        (statistic, "dyads"),
        (f"observed {statistic}", "edges"),
    ]
    figure = Figure(figsize=(PAGE, 4.8))
    for index, axes in enumerate(figure.subplots(2, 2).flat):
        grid, (label, unit) = grids[min(index, 2)], labels[index]
        low, middle, high = np.quantile([s[index] for s in simulated], [0.025, 0.5, 0.975], axis=0)
        axes.fill_between(grid, low, high, step="pre", color=COLOURS[4], label="simulated, 95%")
        axes.step(grid, middle, "--", color=COLOURS[0], linewidth=0.8, label="simulated, median")
        axes.step(grid, ours[index], color="black", label="observed")
        axes.set(xscale="log", xlabel=label, ylabel=f"share of {unit} at or above")
        if index < len(observed):
            axes.set(yscale="log", ylim=(0.5 / observed[index][1], 1.3))
        axes.tick_params(which="minor", labelbottom=False, labelleft=False)
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=3)
    return figure


def _measures(net: Network, kind: str, weighted: bool, max_work: float) -> list[tuple[Array, int]]:
    """The counts, strengths and shared partners, each with the number of units that it is of."""
    projected = replace(net, meetings=None)  # as the samples are
    partners = partner_dyads(projected, weighted, kind, max_work=max_work)[2]
    return [(net.edges()[2], net.dyads), (net.rows.sums(), net.n), (partners, net.dyads)]


def _tail(values: Array, population: int, grid: Array) -> Array:
    return (len(values) - np.searchsorted(np.sort(values), grid)) / population
