from collections import Counter
from dataclasses import replace
from unittest.mock import patch

import numpy as np
import plain
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import as_rows, from_matrix, networks, same

import triadic
from triadic.core.network import Attribute, Network
from triadic.models.spec import Spec
from triadic.models.table import dyads, route
from triadic.models.table.design import Design
from triadic.replication.example import example_results

KINDS = ["otp", "itp", "osp", "isp"]


def test_the_papers_example():
    values = example_results()[1]
    pairs = ["ab", "ac", "ad", "bc", "bd", "cd"]
    assert [values[f"example.wsp.{pair}"] for pair in pairs] == [9, 4, 8, 6, 5, 9]
    assert [values[f"example.sp.{pair}"] for pair in pairs] == [2, 1, 1, 1, 1, 2]
    assert values["example.r2.sp"] == pytest.approx(0.0126, abs=5e-5)
    assert values["example.r2.wsp"] == pytest.approx(0.0414, abs=5e-5)


@given(networks(largest=10**9), st.sampled_from(KINDS), st.booleans())
def test_shared_partners_equal_the_definition(net, kind, weighted):
    kind = kind if net.directed else "otp"
    a = net.adjacency.toarray() if weighted else np.sign(net.adjacency.toarray())
    legs = {
        "otp": lambda i, j, h: min(a[i, h], a[h, j]),
        "itp": lambda i, j, h: min(a[j, h], a[h, i]),
        "osp": lambda i, j, h: min(a[i, h], a[j, h]),
        "isp": lambda i, j, h: min(a[h, i], a[h, j]),
    }
    nodes = range(net.n)
    truth = [[sum(legs[kind](i, j, h) for h in nodes) * (i != j) for j in nodes] for i in nodes]
    assert triadic.shared_partners(net, weighted, closure=kind).toarray().tolist() == truth
    assert plain.shared_partners(a, kind).tolist() == truth


@given(
    networks(largest=10**9),
    st.sampled_from(KINDS),
    st.sampled_from(["degree", "product", "regular"]),
    st.booleans(),
)
def test_the_collapsed_table_equals_the_listed_dyads(net, kind, form, reciprocity):
    kind, reciprocity = (kind, reciprocity) if net.directed else ("otp", False)
    spec = Spec("ergm", kind, False, reciprocity, tuple(net.attributes), degree=False, xi=form)
    counts, keep = net.adjacency.toarray(), plain.dyads(net.n, net.directed)
    columns = [np.ones_like(counts), plain.shared_partners(counts, kind), *[counts.T] * reciprocity]
    x = np.column_stack([c[keep] for c in (*columns, *(same(net, g) for g in net.attributes))])
    y = counts[keep]
    xi = plain.xi(counts, form, net.directed)[keep]
    squares = 1.0 * y * y, 1.0 * y * y / np.maximum(xi, 1), y * xi
    truth = _totals(x, xi, y, np.ones(len(y)), y > 0, *squares)
    (block,) = dyads.DyadTable(net, Design(net, spec))
    found = _totals(block.x, block.xi, block.edges, block.dyads, block.ties, *block.squares)
    assert found == pytest.approx(truth, rel=1e-12)


@pytest.mark.slow
@given(networks(), st.booleans())
def test_the_table_by_strengths_equals_the_listed_dyads(net, reciprocity):
    spec = Spec("ergm", match=list(net.attributes), reciprocity=reciprocity and net.directed)
    design = Design(net, spec)
    with patch.multiple(route, SPARSE=0, MANY_DYADS=0), patch.object(dyads, "RUN_PATHS", 1):
        tables = dyads.DyadTable(net, design), dyads.DyadTable(net, design, listed=True)
    assert tables[0].levels or not design.collapses
    ours, truth = (_totals(b.x, b.edges, b.dyads, b.ties, b.squares.counts) for (b,) in tables)
    assert ours == truth


@pytest.mark.slow
@given(networks(), st.sampled_from(["ghype", "ergm"]), st.booleans(), st.integers(0, 99))
def test_the_table_with_its_exceptions_equals_the_listed_dyads(net, model, mixed, seed):
    rng, names = np.random.default_rng(seed), list(net.attributes)
    values = rng.choice([0, 1, -2.5, np.nan], (2, net.n, net.n), p=[0.7, 0.1, 0.1, 0.1])
    values[:, 0, 1] = 1  # so that a tie is left
    values = values if net.directed else np.triu(values) + np.triu(values).transpose(0, 2, 1)
    net = replace(net, covariates={"a": as_rows(values[0]), "b": as_rows(values[1])})
    terms = {"mix": names[:mixed], "match": names[mixed:], "covariates": ["a", "b"]}
    with (
        patch.multiple(route, SPARSE=0, MANY_DYADS=0),
        patch.object(dyads, "RUN_PATHS", 1),
        patch.multiple("triadic.models.table.design", FEW_NODES=0, SPARSE_SHARE=2),
    ):
        design = Design(net, Spec(model, reciprocity=net.directed, **terms))
        tables = dyads.DyadTable(net, design), dyads.DyadTable(net, design, listed=True)
        assume(tables[0].route != "listed")
        ours, truth = map(_all_totals, tables)
    assert ours == pytest.approx(truth)


def _all_totals(table):
    (block,) = table
    sums = [block.edges, block.dyads, block.ties, block.squares.counts]
    if table.design.spec.kind.has_urn:
        sums += [block.xi, *block.squares]
    totals = Counter(_totals(block.x, *sums))
    if table.design.spec.kind.has_urn:
        for x, xi_squared in table.squared(None):
            totals.update({("Ξ²", *key): total for key, total in _totals(x, xi_squared).items()})
    return {key: total for key, total in totals.items() if total > 1e-9}


def _totals(x, *values):
    totals = Counter()
    for which, column in enumerate(values):
        for row, value in zip(x.tolist(), column.tolist(), strict=True):
            totals[(which, *row)] += value
    return dict(totals)


@pytest.mark.parametrize("model", ["ghype", "ergm"])
def test_streaming_in_runs_on_threads_changes_nothing(karate, monkeypatch, model):
    whole = triadic.fit(karate, model=model, match="faction")
    for name, size in {"KEPT_ROWS": 5, "RUN_PATHS": 10, "RUN_DYADS": 100}.items():
        monkeypatch.setattr(dyads, name, size)
    assert len(list(dyads.DyadTable(karate, Design(karate, whole.spec)))) > 3
    one, three = (triadic.fit(karate, model=model, match="faction", threads=t) for t in (1, 3))
    assert one.to_dict() == three.to_dict()
    assert one.estimate == pytest.approx(whole.estimate, rel=1e-9)


def test_the_hash_table_grows():
    counts = np.random.default_rng(0).integers(1, 10**6, (45, 45))
    (block,) = dyads.DyadTable(net := from_matrix(counts), Design(net, Spec()))
    assert len(block.xi) > 900 and block.dyads.sum() == 990


@pytest.mark.slow
def test_a_huge_star_is_refused_before_any_work():
    leaves = np.arange(1, 1_000_001)
    star = Network.from_edges(1_000_001, 0 * leaves, leaves, 0 * leaves + 1)
    for work in (triadic.fit, triadic.shared_partners):
        with pytest.raises(triadic.TriadicError, match=r"499,999,500,000 two-paths.*--max-work"):
            work(star)
    numbered = replace(star, attributes={"place": Attribute(np.arange(star.n), star.nodes)})
    with pytest.raises(triadic.TriadicError, match="500,000,500,000 dyads"):
        triadic.fit(numbered, model="ergm", closure=None, absdiff="place")


def test_the_limit_can_be_raised(karate):
    with pytest.raises(triadic.TriadicError, match="528 two-paths"):
        triadic.fit(karate, max_work=527)
    assert triadic.fit(karate, max_work=528).nodes == 34
