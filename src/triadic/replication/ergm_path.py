"""Where ergm() goes on the high school, beside the published coefficients and our maximum."""

from dataclasses import dataclass

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from triadic.core.network import Array
from triadic.views.figures.style import COLOURS, GREY, PAGE, literal, styled
from triadic.views.layout.table import Table, number
from triadic.views.sentences.explanations import listed

NEAR = 0.25  # of the distance between a published coefficient and ours
TITLE = "The high school's ERGM, stopped early"


@dataclass(frozen=True)
class Paths:
    terms: list[str]
    runs: list[Array]  # each by iteration and term, from ergm's own start
    published: Array
    ours: Array


def path_table(paths: Paths) -> Table:
    """Its records hold every iteration."""
    ends = np.array([run[-1] for run in paths.runs])
    columns = {f"run {index}": end for index, end in enumerate(ends, 1)}
    columns |= {"paper": paths.published, "our maximum": paths.ours}
    rows = []
    for index, term in enumerate(paths.terms):
        digits = 5 if abs(paths.ours[index]) < 0.1 else 3
        rows.append([term, *(number(values[index], digits) for values in columns.values())])
    records = [
        {"run": index, "iteration": iteration, **dict(zip(paths.terms, theta, strict=True))}
        for index, run in enumerate(paths.runs, 1)
        for iteration, theta in enumerate(run.tolist())
    ]
    note = (
        "Each run is today's ergm, from its own starting values, with settings like its defaults "
        "of 2019: Hummel's stopping rule, a burn-in of 16,384 steps, and 1,024 samples that lie "
        f"1,024 steps apart. A run is near the paper if it is within {NEAR:.0%} of the distance "
        "between the paper's coefficient and ours. These are not the authors' runs."
    )
    return Table(TITLE, ["term", *columns], rows, records, [note], _answer(paths, ends))


def _answer(paths: Paths, ends: Array) -> str:
    is_near = (abs(ends - paths.published) <= NEAR * abs(paths.ours - paths.published)).all(axis=0)
    near, far = (np.array(paths.terms)[chosen].tolist() for chosen in (is_near, ~is_near))
    opening = f"After at most {max(map(len, paths.runs)) - 1} iterations, ergm's runs are"
    if not near:
        return f"{opening} not all near any of the published coefficients."
    if not far:
        return f"{opening} near every published coefficient."
    return (
        f"{opening} all near the published {listed(near)}. That is not so for {listed(far)}. "
        "An early stop can thus give some of the published values, but these runs do not "
        "reproduce the paper's fit."
    )


@styled
def path_figure(paths: Paths) -> Figure:
    figure = Figure(figsize=(PAGE, 2.3))
    for index, axes in enumerate(figure.subplots(1, len(paths.terms))):
        lines = [axes.plot(run[:, index], color=COLOURS[0], linewidth=1)[0] for run in paths.runs]
        theirs = axes.axhline(paths.published[index], color=COLOURS[1], linestyle="--")
        ours = axes.axhline(paths.ours[index], color=GREY, linestyle=":")
        axes.set(title=literal(paths.terms[index], 14), xlabel="iteration")
        axes.xaxis.set_major_locator(MaxNLocator(3, integer=True, steps=[1, 5, 10]))
    figure.axes[0].set_ylabel("coefficient")
    labels = ["a run of ergm", "published", "our maximum"]
    figure.legend([lines[0], theirs, ours], labels, loc="outside upper center", ncols=3)
    return figure
