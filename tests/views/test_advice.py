"""A table for a manuscript keeps its caveats, and drops the advice on what to type."""

import pytest

import triadic
from triadic.views.advice import without_advice
from triadic.views.sentences.notes import SENTENCES
from triadic.views.sentences.nulls import OMITTED


@pytest.mark.parametrize("words", [*SENTENCES.values(), *OMITTED.values()])
def test_every_caveat_keeps_how_it_begins(words):
    kept = without_advice(words)
    assert "--" not in kept and "triadic " not in kept
    assert kept.split()[:4] == words.split()[:4] or words.startswith("{reason}")


def test_a_name_with_dashes_is_no_flag():
    words = "'--team' is missing. So is match:--team, and a--b, and x -- y."
    assert without_advice(words) == words


def test_only_latex_drops_it(karate):
    table = triadic.fit(karate, match="faction", robust=False).summary()
    assert "--test" in table.to_text() and "--test" in table.to_markdown()
    latex = table.to_latex().replace("{}", "")
    assert "--" not in latex and "not calibrated: report the swap test." in latex
    assert "This fit does not test closure. The coefficient" in latex
