"""The ratios of the nodes' traits."""

import math
from dataclasses import replace
from unittest.mock import patch

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize, root
from support import from_matrix

import triadic
from triadic.core.network import Attribute
from triadic.replication.calibration.laws import every_pair, wealthy
from triadic.replication.calibration.scenarios import Wealth


def village(seed, directed=False, n=30, could_meet=True):
    """Wealth has the log ratio 0.5 for sending, and the first two nodes have no edges."""
    rng = np.random.default_rng(seed)
    wealth, sex = rng.normal(size=n).round(2), np.arange(n) % 2
    sending = np.exp(0.5 * wealth + rng.normal(0, 0.4, n)) * (np.arange(n) > 1)
    receiving = np.exp(rng.normal(0, 0.4, n)) * (np.arange(n) > 1) if directed else sending
    place = rng.random(n)
    km, hours = np.abs(place - place[:, None]), rng.uniform(1, 3, (n, n))
    hours = (hours + hours.T) * (1 - np.eye(n)) * could_meet
    counts = rng.poisson(0.3 * hours * np.outer(sending, receiving) * np.exp(-km))
    counts = counts if directed else np.triu(counts) + np.triu(counts).T
    net = from_matrix(counts, directed, wealth=map(str, wealth), sex=("fm"[k] for k in sex))
    net = replace(net, covariates={"km": every_pair(km)})
    return replace(net, exposure=every_pair(hours).only(hours.ravel() > 0))


def ratios(net, **keywords):
    return triadic.fit(net, closure=None, **keywords).ratios().set_index("term")


def dense_slopes(net, has_exposure):
    """Both stages on matrices, by scipy's general solvers."""
    n, counts, km = net.n, net.adjacency.toarray(), net.covariates["km"].dense(0, net.n)
    base = net.exposure.dense(0, n) if has_exposure else 1 - np.eye(n)
    is_active = counts.sum(axis=1) > 0, counts.sum(axis=0) > 0

    def parts(values):
        effects = values[1 : n + 1], values[-n:]
        return base * np.exp(values[0] * km), *map(np.multiply, np.exp(effects), is_active)

    def scores(values):
        rate, sending, receiving = parts(values)
        gap = counts - rate * np.outer(sending, receiving)
        return np.r_[(gap * km).sum(), gap.sum(axis=1), gap.sum(axis=0)[: n * net.directed]]

    start = np.zeros(1 + n * (1 + net.directed))
    rate, sending, receiving = parts(root(scores, start, method="lm", tol=1e-14).x)
    wealth = np.array(net.attribute("wealth").values(), float)
    x = np.column_stack([np.ones(n), wealth, net.attribute("sex").codes])
    sides = [(counts.sum(axis=1), rate @ receiving), (counts.sum(axis=0), sending @ rate)]
    unit = counts[counts > 0].mean()
    return np.ravel(
        [second_stage(x, y / unit, chances) for y, chances in sides[: 1 + net.directed]]
    )


def second_stage(x, y, chances):
    def fitted(alpha):
        def loss(beta):
            mean = chances * np.exp(x @ beta)
            return -(y @ np.log(mean) - (y + 1 / alpha) @ np.log1p(alpha * mean))

        return minimize(loss, np.zeros(3), method="Powell", tol=1e-13).x

    def surplus(log_alpha):
        alpha = math.exp(log_alpha[0])
        mean = chances * np.exp(x @ fitted(alpha))
        return ((y - mean) ** 2 / (mean + alpha * mean**2)).sum() - (len(y) - 3)

    return fitted(math.exp(root(surplus, [-1], method="lm", options={"eps": 1e-6}).x[0]))[1:]


@pytest.mark.parametrize("has_exposure", [False, True])
@pytest.mark.parametrize("directed", [False, True])
def test_they_equal_two_dense_regressions(directed, has_exposure):
    net = village(1, directed)
    found = ratios(net, covariates=["km"], trait=["wealth", "sex"], exposure=has_exposure)
    sides = ["sender", "receiver"] if directed else ["trait"]
    names = [f"{side}:{name}" for side in sides for name in ("wealth", "sex[m]")]
    assert list(found.index) == ["covariate:km", *names]
    assert np.log(found.ratio[1:]).tolist() == pytest.approx(
        dense_slopes(net, has_exposure), abs=1e-3
    )


def test_the_short_form_counts_nodes_without_edges_as_the_list_does():
    net = replace(village(2), exposure=None)
    listed = ratios(net, trait="wealth", match="sex")
    with patch.multiple("triadic.models.table.plan", WORTH_CORRECTING=99, FEW_DYADS=0):
        short = ratios(replace(net), trait="wealth", match="sex")
    pd.testing.assert_frame_equal(short, listed, rtol=1e-5)


@settings(max_examples=8)
@given(st.integers(0, 1000), st.booleans())
def test_a_unit_only_rescales_them(seed, directed):
    net = village(seed, directed)
    source, target, count = net.edges()
    cents = Attribute.of(str(100 * float(each) + 7) for each in net.attribute("wealth").values())
    other = replace(net.with_edges(source, target, 20 * count), attributes={"wealth": cents})
    first, second = (np.log(ratios(each, trait="wealth")) for each in (net, other))
    pd.testing.assert_frame_equal(100 * second, first, rtol=1e-4, atol=1e-6)


def test_the_other_ratios_and_the_test_do_not_change():
    keywords = {"covariates": ["km"], "match": "sex", "test": 19, "seed": 1, "exposure": False}
    plain, more = (triadic.fit(village(3), trait=trait, **keywords) for trait in ([], "wealth"))
    assert more.test == plain.test and more.terms == plain.terms
    pd.testing.assert_frame_equal(more.ratios()[:2], plain.ratios())


@pytest.mark.slow
def test_the_interval_holds_the_truth_between_uneven_bursty_nodes():
    rng, truth = np.random.default_rng(0), math.exp(0.5)
    rows = [ratios(wealthy(Wealth(60, "bursts", 1.2), rng), trait="wealth") for _ in range(100)]
    found = pd.concat(rows)
    assert ((found.ci_low < truth) & (truth < found.ci_high)).mean() >= 0.9
    assert (found.ci_low > 1).mean() > 0.3


def test_they_stand_in_every_format_and_in_a_saved_fit(tmp_path):
    fit = triadic.fit(village(4, directed=True), trait=["wealth", "sex"])
    fit.save(tmp_path / "fit.json")
    again = triadic.load(tmp_path / "fit.json")
    pd.testing.assert_frame_equal(again.ratios(), fit.ratios())
    size, table = f"{fit.ratios().ratio[0]:.2f}", again.summary()
    for text in (str(again), table.to_markdown(), table.to_latex(), table.to_html()):
        assert text.count(size) >= 2 and "as one whose sex is f" in " ".join(text.split())
    assert [row["term"] for row in table.records][1:] == fit.ratios().term.tolist()
    assert any("sender:wealth" in row[0] for row in triadic.compare([fit]).rows)
    assert "wealth and sex, we regressed each node's total sent" in again.methods()


def test_a_node_without_a_value_is_left_out_and_named():
    net = village(5)
    values = [None if k == 7 else each for k, each in enumerate(net.attribute("wealth").values())]
    fit = triadic.fit(replace(net, attributes={"wealth": Attribute.of(values)}), trait="wealth")
    (ratio,) = fit.rated.known_ratios
    assert ratio.ci_low and [note.facts for note in ratio.caveats] == [{"nodes": ["7"]}]


def test_categories_with_no_edges_or_one_node():
    kinds = Attribute.of(["idle"] * 2 + ["alone"] + ["a", "b", "c"] * 9)
    found = ratios(replace(village(6), attributes={"kind": kinds}), trait="kind")
    assert found.ratio["trait:kind[idle]"] == 0
    assert found.ci_low.notna().tolist() == [False, False, True, True]


def test_a_star_gets_no_ratio_and_equal_nodes_no_interval():
    star, values = np.zeros((9, 9), int), [str(k % 3) for k in range(9)]
    star[0, 1:] = star[1:, 0] = 2
    assert ratios(from_matrix(star, x=values), trait="x").ratio.isna().all()
    assert ratios(from_matrix(1 - np.eye(9, dtype=int), x=values), trait="x").ci_low.isna().all()


def test_the_side_of_a_two_mode_network_has_no_ratio():
    """A constant can pass from the effects of one side to those of the other."""
    sex = np.arange(30) % 2
    net = village(7, could_meet=sex[:, None] != sex)
    assert ratios(net, trait="sex").ratio.isna().all()
    found = ratios(net, trait="wealth").iloc[0]
    assert found.ci_low < math.exp(0.5) < found.ci_high


@pytest.mark.parametrize(
    ("values", "words"),
    [(["7"] * 30, "does not differ"), ([*map(str, range(29)), "rich"], "node '29' has 'rich'")],
)
def test_what_is_no_trait_is_refused_before_the_work(values, words):
    with pytest.raises(triadic.TriadicError, match=words):
        triadic.fit(replace(village(8), attributes={"x": Attribute.of(values)}), trait="x")


def test_nodes_that_only_the_node_file_has_are_named(write, caplog):
    edges = write("source,target\na,b\nb,c\nc,a\nc,d\n", "edges.csv")
    nodes = write("id,age\na,1\nb,2\nc,4\nd,3\nhermit,9\n", "nodes.csv")
    triadic.fit(edges, nodes=nodes, closure=None)
    assert "hermit" not in caplog.text
    triadic.fit(edges, nodes=nodes, closure=None, trait="age")
    assert "hermit" in caplog.text
