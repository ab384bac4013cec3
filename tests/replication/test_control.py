"""A group's coefficient beside closure, against its ratio."""

from dataclasses import replace

import pytest

import triadic
from triadic.replication.charts import control_figure
from triadic.replication.control import FINDING, control_paragraphs, group_effect
from triadic.results.ratio import Ratio
from triadic.results.saved import NotRun
from triadic.views.figures.style import render


@pytest.fixture(scope="module")
def fit(karate):
    return triadic.fit(karate, match="faction", match_base=10, robust=True).rated


def test_the_coefficient_reads_alike_in_any_match_base(fit, karate):
    effect = group_effect(fit)
    natural = group_effect(triadic.fit(karate, match="faction").rated)
    assert effect.beside_closure.value == pytest.approx(10**1.090, rel=0.002)  # the paper's Table 5
    assert natural.beside_closure.value == pytest.approx(effect.beside_closure.value)
    assert effect.ratio.value == fit.known_ratios[0].ratio


@pytest.mark.parametrize(
    ("ratio", "words"),
    [
        ((115, 90, 140), "gives 12.3, which is outside"),
        ((13, 9, 20), "gives 12.3, which is inside"),
        ((115, None, None), "gives 12.3."),
        ((None, None, None), "not run. There is no ratio for faction."),
    ],
)
def test_the_sentence_follows_the_numbers(fit, ratio, words):
    effect = group_effect(replace(fit, known_ratios=[Ratio("match:faction", *ratio)]))
    paragraphs = control_paragraphs({"Club": effect})
    assert words in paragraphs[1]
    assert (FINDING in paragraphs) == ("outside" in words)


@pytest.mark.slow
def test_the_figure_marks_both_readings_and_what_was_not_run(fit, karate):
    effect, unmatched = group_effect(fit), group_effect(triadic.fit(karate))
    figure = control_figure({r"$\frac$": effect, "Gone": NotRun("no file"), "Plain": unmatched})
    (axes,) = figure.axes
    marked = [line.get_xdata()[0] for line in axes.lines if line.get_marker() in ("o", "s")]
    assert marked == [effect.ratio.value, effect.beside_closure.value]
    assert [text.get_text() for text in axes.texts].count("not run") == 2
    assert render(figure, "pdf").startswith(b"%PDF")
    assert render(control_figure({"Gone": NotRun("no file")}), "pdf").startswith(b"%PDF")
