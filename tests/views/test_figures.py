"""Figures are fit for a journal."""

import re

import pytest
from support import CONTACTS, PEOPLE, ROOT

import triadic
from triadic.replication.diagrams import example_figure, triad_figure
from triadic.views.figures.forest import forest_figure
from triadic.views.figures.networks import network_figure
from triadic.views.figures.style import COLUMN, PAGE, render

EXAMPLE = ROOT / "docs/example"
QUICK = {"test": 19, "steps": 10, "seed": 1}
DRAWINGS = {
    "explain": lambda: triadic.explain(CONTACTS, **QUICK).plot(),
    "pool": lambda: triadic.pool(EXAMPLE / "classrooms", null="terms", **QUICK).plot(),
    "timeline": lambda: triadic.timeline(EXAMPLE / "events.csv", "1w").plot(),
    "gof": lambda: triadic.plot_gof(triadic.fit(CONTACTS), samples=2),
    "forest": lambda: forest_figure({"Office": triadic.fit(CONTACTS, **QUICK)}),
    "network": lambda: network_figure(triadic.read(CONTACTS, nodes=PEOPLE), "team", 1),
    "triads": triad_figure,
    "example": example_figure,
}


@pytest.mark.slow
@pytest.mark.parametrize("name", DRAWINGS)
def test_a_figure_has_short_titles_a_journals_width_and_embedded_fonts(name):
    figure = DRAWINGS[name]()
    titles = [axes.get_title(side) for axes in figure.axes for side in ("left", "center", "right")]
    for title in [figure.get_suptitle(), figure.get_supxlabel(), *titles]:
        assert len(title) <= 80 and not re.search(r"--\w", title)
    assert figure.get_figwidth() in (COLUMN, PAGE)
    pdf = render(figure, "pdf")
    assert b"/FontFile2" in pdf and b"/Type3" not in pdf


def test_groups_differ_in_shape_and_not_only_in_colour():
    figure = network_figure(triadic.read(CONTACTS, nodes=PEOPLE), "team", 1)
    shapes = [line.get_marker() for line in figure.axes[0].lines]
    assert len(set(shapes)) == len(shapes) == 3


def test_the_forest_plot_shows_the_smallest_p_as_a_bound():
    figure = forest_figure({"Office": triadic.fit(CONTACTS, **QUICK)})
    (right,) = figure.axes[0].child_axes
    assert [label.get_text() for label in right.get_yticklabels()] == ["swap p ≤ 0.050"]
