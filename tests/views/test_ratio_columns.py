"""The ratio and its interval stand in the table of coefficients, in every format."""

import csv
import re

import numpy as np
import pytest
from support import HOSTILE, from_matrix

import triadic
from triadic.replication.tables import case_table
from triadic.views.sentences.ratios import MAY_DIFFER, OTHER_MODEL, PLAIN_P, times


@pytest.fixture(scope="module")
def fit(karate):
    return triadic.fit(karate, match="faction", robust=True)


def test_each_format_has_them_in_the_terms_row_and_says_which_to_quote(fit):
    (ratio,) = fit.ratios().itertuples()
    numbers = r"\D+".join(re.escape(times(x)) for x in (ratio.ratio, ratio.ci_low, ratio.ci_high))
    tables = [fit.summary(), triadic.compare([fit])]
    tables.append(case_table({"ergm": fit.rated, "ghype": fit.rated}, "Club"))
    texts = [str(fit), fit._repr_html_()]
    for table in tables:
        texts += [table.to_text(), table.to_markdown(), table.to_html(), table.to_latex()]
    for text in texts:
        text = re.sub(r"<t[dh] [^>]*>", " ", text)
        rows = [line for line in text.splitlines() if re.search("(match:|same )faction", line)]
        assert any(re.search(numbers, row) for row in rows), text
        words = " ".join(text.split())
        assert "Quote the ratio with its interval" in words and "So p can be large" in words
    closure, match = csv.DictReader(fit.summary().to_csv().splitlines())
    assert (closure["ratio"], float(match["ratio_ci_low"])) == ("", ratio.ci_low)
    assert MAY_DIFFER in match["note"] and MAY_DIFFER not in closure["note"]


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({"xi": "fitted", "robust": True}, []),
        ({"xi": "fitted"}, [PLAIN_P, MAY_DIFFER]),
        ({"robust": True}, [OTHER_MODEL, MAY_DIFFER]),
    ],
)
def test_without_closure_only_the_true_reasons_are_given(karate, settings, said):
    notes = " ".join(triadic.fit(karate, match="faction", closure=None, **settings).summary().notes)
    assert [words for words in (OTHER_MODEL, PLAIN_P, MAY_DIFFER) if words in notes] == said


@pytest.mark.parametrize("names", [("a", "b"), ("x, y", HOSTILE)])
def test_both_directions_between_two_groups_show_their_one_ratio(names):
    counts = np.random.default_rng(1).poisson(2, (16, 16)) * (1 - np.eye(16, dtype=int))
    fit = triadic.fit(from_matrix(counts, True, team=names * 8), mix="team", closure=None)
    (between,) = [ratio for ratio in fit.ratios().ratio if ratio != 1]
    table = fit.summary()
    assert [row[-1].split()[0] for row in table.rows] == [*[times(between)] * 2, "reference"]
    assert [record["ratio"] for record in table.records] == [between, between, 1]


def test_a_table_for_a_paper_names_the_terms_in_words(karate):
    kin = 1.0 * (np.add.outer(*[np.arange(34)] * 2) % 5 == 0)
    fit = triadic.fit(karate, match="faction", covariates={"kin": kin})
    for table in (fit.summary(), triadic.compare([fit])):
        for text in (table.to_markdown(), table.to_html(), table.to_latex()):
            assert "covariate:" not in text and "match:" not in text and "unit of kin" not in text
        assert "covariate:kin" in table.to_csv() and "covariate:kin" in table.to_text()


def test_the_figure_draws_each_ratio_and_its_interval(fit):
    (axes,) = fit.plot().axes
    (ratio,) = fit.ratios().itertuples()
    _, interval, mark = (list(line.get_xdata()) for line in axes.lines)
    assert (interval, mark) == ([ratio.ci_low, ratio.ci_high], [ratio.ratio])
    assert [label.get_text() for label in axes.get_yticklabels()] == ["same faction"]
