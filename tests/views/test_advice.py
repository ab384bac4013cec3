"""A table for a manuscript keeps its caveats, and drops the advice on what to type."""

import re

import pytest
from support import ROOT

import triadic
from triadic.views.advice import finding
from triadic.views.sentences.notes import SENTENCES
from triadic.views.sentences.nulls import OMITTED

EXAMPLES = ROOT / "docs/example"
TO_TYPE = re.compile(r"--[a-z]|triadic (fit|explain|pool|timeline)")


def latex(result):
    return result.summary().to_latex().replace("{}", "")


@pytest.mark.parametrize("words", [*SENTENCES.values(), *OMITTED.values()])
def test_no_finding_says_what_to_type(words):
    assert finding(words) and not TO_TYPE.search(finding(words))


def test_only_latex_drops_it(karate, tmp_path):
    fit = triadic.fit(karate, match="faction", robust=False)
    table = fit.summary()
    assert "--test" in table.to_text() and "--test" in table.to_markdown()
    assert "--" not in latex(fit) and "not calibrated: report the swap test." in latex(fit)
    assert "This fit does not test closure. The coefficient" in latex(fit)
    fit.save(tmp_path / "fit.json")
    assert latex(triadic.load(tmp_path / "fit.json")) == latex(fit)


@pytest.mark.slow
def test_no_result_takes_its_advice_into_a_manuscript(tmp_path):
    school = triadic.read(EXAMPLES / "school.csv")
    for result in (
        triadic.fit(school, test=19, seed=1),
        triadic.explain(school, seed=1),
        triadic.pool(EXAMPLES / "classrooms", test=19, seed=1),
    ):
        assert not TO_TYPE.search(latex(result))
        result.save(tmp_path / "saved.json")
        assert latex(triadic.load(tmp_path / "saved.json")) == latex(result)
    assert TO_TYPE.search(str(triadic.explain(school, seed=1)))


def test_a_name_that_looks_like_a_flag_stays():
    assert finding("Same class: --team is missing.") == "Same class: --team is missing."
