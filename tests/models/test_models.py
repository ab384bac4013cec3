"""Both likelihoods against dense and brute-force versions, and the cases without a maximum."""

import math

import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy import optimize, special, stats
from support import from_matrix, kinds, networks, same

import triadic
from triadic.models.solvers import newton
from triadic.models.table.urn import log_falling


def attempt(net, **options):
    try:
        return triadic.fit(net, **options)
    except triadic.FitError:
        return None


@given(
    networks(least=7, largest=10**9),
    st.sampled_from(["degree", "product", "regular"]),
    st.booleans(),
)
def test_the_ghype_equals_the_dense_version(net, xi, unweighted):
    options = {"match": list(net.attributes), "reciprocity": net.directed}
    fit = attempt(net, xi=xi, unweighted=unweighted, **options)
    assume(fit)
    counts = net.adjacency.toarray()
    x = [np.log1p(plain.shared_partners(counts, weighted=not unweighted))]
    x += [np.log1p(counts.T)] * net.directed + [same(net, name) for name in net.attributes]
    estimate, se, loglik = plain.ghype(counts, x, xi, net.directed)
    assert fit.estimate == pytest.approx(estimate, abs=1e-6)
    assert fit.table.se.tolist() == pytest.approx(se, rel=1e-5)
    assert fit.loglik == pytest.approx(loglik, rel=1e-9)


@given(networks(least=8, attributes=1))
def test_the_ergm_solves_its_moment_equations_by_brute_force(net):
    fit = attempt(net, model="ergm", match=list(net.attributes), reciprocity=net.directed)
    assume(fit)
    counts, keep = net.adjacency.toarray(), plain.dyads(net.n, net.directed)
    out, into = np.meshgrid(counts.sum(axis=1), counts.sum(axis=0), indexing="ij")
    x = [out, into] if net.directed else [out + into]
    x += [plain.shared_partners(counts), *[counts.T] * net.directed]
    x += [same(net, name) for name in net.attributes]
    rows, y = np.column_stack([np.ones(keep.sum()), *(c[keep] for c in x)]), np.arange(150)
    statistic = np.concatenate(
        [
            np.broadcast_to((y > 0)[None, :, None], (len(rows), 150, 1)),
            y[None, :, None] * rows[:, None, :],
        ],
        axis=2,
    )
    log_p = special.log_softmax(statistic @ fit.estimate - special.gammaln(y + 1), axis=1)
    observed = np.arange(len(rows)), counts[keep]
    mean = np.einsum("dy,dyk->dk", np.exp(log_p), statistic)
    assert mean.sum(axis=0) == pytest.approx(statistic[observed].sum(axis=0), rel=1e-7)
    centred = statistic - mean[:, None, :]
    information = np.einsum("dy,dyj,dyk->jk", np.exp(log_p), centred, centred)
    assert fit.covariance == pytest.approx(np.linalg.inv(information), rel=1e-5, abs=1e-9)
    reference = stats.poisson.logpmf(counts[keep], 1).sum()
    assert fit.loglik == pytest.approx(log_p[observed].sum() - reference, abs=1e-7)
    null = stats.poisson.logpmf(counts[keep], counts[keep].mean()).sum()
    assert fit.mcfadden_r2 == pytest.approx(1 - log_p[observed].sum() / null)


@given(networks(most=6, attributes=2))
def test_a_ghype_is_refused_exactly_when_it_has_no_unique_maximum(net):
    """It has one if a distribution with every share positive gives the observed means."""
    counts = net.adjacency.toarray()
    keep = plain.dyads(net.n, net.directed) & (plain.xi(counts, "degree", net.directed) > 0)
    columns = [np.log1p(plain.shared_partners(counts)), *(same(net, g) for g in net.attributes)]
    x = np.array([np.ones(keep.sum()), *(column[keep] for column in columns)])
    least = optimize.linprog(
        [0] * keep.sum() + [-1], A_eq=np.column_stack([x, x.sum(axis=1)]), b_eq=x @ counts[keep]
    )
    exists = -least.fun > 1e-7 and np.linalg.matrix_rank(x) == len(x)
    assert bool(attempt(net, match=list(net.attributes))) == exists


def test_absdiff_and_covariates_enter_as_given(karate):
    rng = np.random.default_rng(0)
    age, distance = rng.integers(18, 60, 34), np.triu(rng.normal(size=(34, 34)), 1)
    distance += distance.T
    counts = karate.adjacency.toarray()
    net = from_matrix(counts, age=map(str, age))
    x = [np.abs(age - age[:, None]), distance]
    options = {"closure": None, "absdiff": ["age"], "covariates": {"distance": distance}}
    ghype, ergm = (
        triadic.fit(net, **options),
        triadic.fit(net, model="ergm", degree=False, **options),
    )
    assert list(ghype.terms) == ["absdiff:age", "covariate:distance"]
    assert ghype.estimate == pytest.approx(plain.ghype(counts, x)[0])
    assert ergm.estimate == pytest.approx(plain.ergm(counts, x)[0])


@pytest.mark.slow
def test_the_ergm_on_huge_counts_is_solved_or_names_the_flat_term():
    counts = nx.to_numpy_array(nx.les_miserables_graph())
    dyads = triadic.fit(counts * 1e5, model="ergm").dyads()
    assert dyads.expected.sum() == pytest.approx(820 * 1e5, rel=1e-6)
    with pytest.raises(triadic.FitError, match="flat in nonzero"):
        triadic.fit(counts * 2e7, model="ergm")


TWO_TRIANGLES = np.kron(np.eye(2, dtype=int), [[0, 1, 2], [1, 0, 4], [2, 4, 0]])


@pytest.mark.parametrize(
    ("counts", "options", "words", "terms"),
    [
        (TWO_TRIANGLES, {"closure": None, "match": "half"}, "separation", ["match:half"]),
        (TWO_TRIANGLES, {"unweighted": True}, r"closure goes to \+inf", ["closure"]),
        (TWO_TRIANGLES, {"match": "all"}, "same on every dyad", ["match:all"]),
        (TWO_TRIANGLES, {"match": "own"}, "same on every dyad", ["match:own"]),
        (TWO_TRIANGLES, {"match": ["odd", "even"]}, "collinear", ["match:odd", "match:even"]),
        (np.ones((6, 6), int), {}, "same on every dyad", ["closure"]),
        (np.eye(6, k=1, dtype=int), {}, "has no triangles", ["closure"]),
        (
            TWO_TRIANGLES + 1,
            {"model": "ergm", "degree": False, "closure": None},
            r"\+inf",
            ["nonzero"],
        ),
        (
            np.sign(TWO_TRIANGLES),
            {"model": "ergm", "degree": False, "closure": None},
            "-inf",
            ["nonzero", "sum"],
        ),
    ],
)
def test_a_missing_maximum_is_named(counts, options, words, terms):
    net = from_matrix(
        counts, half="aaabbb", all="aaaaaa", own="abcdef", odd="ababab", even="bababa"
    )
    with pytest.raises(triadic.FitError, match=words) as caught:
        triadic.fit(net, **options)
    assert list(caught.value.terms) == terms


def test_an_unfinished_climb_gives_no_numbers(karate, monkeypatch):
    monkeypatch.setattr(newton, "MAX_STEPS", 1)
    with pytest.raises(triadic.FitError, match="did not converge: match:faction"):
        triadic.fit(karate, match="faction")


def test_an_overdrawn_urn_is_reported():
    counts = np.zeros((40, 40), int)
    counts[0, 1], counts[1, 2], counts[0, 2], counts[3, 4], counts[4, 5] = 30, 1, 1, 1, 2
    fit = triadic.fit(counts, xi="regular")
    assert fit.null_aic is None and "urn overdrawn" in kinds(fit)
    with pytest.raises(triadic.FitError, match="undefined"):
        triadic.fit(counts, xi="regular", likelihood="wallenius")


@pytest.mark.parametrize(("balls", "drawn"), [(5, 5), (900, 10), (1500, 499), (10**18, 40)])
def test_falling_factorials_stay_exact(balls, drawn):
    truth = math.log(math.perm(balls, drawn))
    assert log_falling(float(balls), float(drawn)) == pytest.approx(truth, rel=1e-13)


def test_missing_values_match_nobody(karate):
    faction = karate.attribute("faction").values()
    counts = karate.adjacency.toarray()
    missing = triadic.fit(from_matrix(counts, f=[None] * 5 + faction[5:]), match="f")
    unique = triadic.fit(from_matrix(counts, f=[*"abcde", *faction[5:]]), match="f")
    assert missing.estimate == pytest.approx(unique.estimate)
    assert [note.facts["nodes"] for note in missing.caveats if note.kind == "unlabelled"] == [5]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"match": "factoin"}, "Did you mean 'faction'"),
        ({"absdiff": "faction"}, "needs a number"),
        ({"reciprocity": True}, "--directed"),
        ({"closure": "itp"}, "--directed"),
        ({"xi": "degre"}, "Did you mean 'degree'"),
        ({"match_base": 1}, "above 1"),
        ({"test": -1}, "whole number"),
        ({"weighted": False}, "Unknown argument"),
    ],
)
def test_bad_arguments(karate, options, words):
    with pytest.raises(triadic.TriadicError, match=words):
        triadic.fit(karate, **options)


@pytest.mark.parametrize("model", ["ghype", "ergm"])
@pytest.mark.parametrize(
    "edges", [[(0, 1), (1, 2), (2, 3), (3, 0), (3, 4)], [(0, 1), (2, 3), (4, 5)]]
)
def test_a_network_without_triangles_is_told_so(model, edges):
    net = triadic.Network.from_edges(7, *zip(*edges, strict=True), range(1, len(edges) + 1))
    with pytest.raises(triadic.FitError, match="has no triangles") as caught:
        triadic.fit(net, model=model)
    assert caught.value.terms == ("closure",)
