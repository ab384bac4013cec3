"""The stand-ins for the dyads of an `absdiff` with many values, against a list of all the dyads."""

from dataclasses import replace
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import as_rows, from_matrix

import triadic
from triadic.core.network import Attribute, Network
from triadic.models.likelihoods import ghype
from triadic.models.spec import Spec
from triadic.models.table.design import Design
from triadic.models.table.dyads import DyadTable

N = 60
pytestmark = pytest.mark.slow


def street(seed, directed, slope):
    """Houses along a line, with groups and with kin, who are unknown for some pairs."""
    rng = np.random.default_rng(seed)

    def square(values):
        return values * (1 - np.eye(N)) if directed else np.triu(values, 1) + np.triu(values, 1).T

    place = rng.random(N).round(2)
    rate = np.exp(slope * np.abs(place - place[:, None])) * np.outer(*rng.uniform(1, 2, (2, N)))
    counts = square(rng.poisson(0.15 * rate / rate.mean())).astype(int)
    counts[0] = counts[:, 0] = 0
    kin = square(rng.choice([0, 1, 2, np.nan], (N, N), p=[0.8, 0.08, 0.08, 0.04]))
    labels = {name: map(str, rng.permutation(N) % k) for name, k in (("a", 2), ("b", 3), ("c", 2))}
    numbers = {"place": map(str, place), "floor": map(str, np.arange(N) % 3)}
    net = from_matrix(counts, directed, **labels, **numbers)
    return replace(net, covariates={"kin": as_rows(kin)})


def however_small():
    sizes = {"LISTED_DYADS": 0, "FEW_VALUES": 0, "FEW_NODES": 0, "SPARSE_SHARE": 1}
    return patch.multiple("triadic.models.table.design", **sizes)


TERMS = [
    {"absdiff": "place"},
    {"absdiff": "place", "closure": None, "xi": "regular"},
    {"absdiff": "place", "match": ["a", "b"], "covariates": "kin", "xi": "product"},
    {"absdiff": "place", "match": "a", "mix": "c", "covariates": "kin"},
    {"absdiff": ["floor", "place"], "match": "b", "likelihood": "wallenius"},
]


@settings(max_examples=30)
@given(st.integers(0, 10**6), st.booleans(), st.sampled_from([-20, -2, 4]), st.sampled_from(TERMS))
def test_a_fit_equals_that_of_the_listed_dyads(seed, directed, slope, terms):
    net, spec = street(seed, directed, slope), Spec(reciprocity=directed, **terms)
    with however_small(), patch("triadic.models.table.dyads.RUN_PATHS", 1):
        tables = [DyadTable(net, Design(net, spec), listed=listed) for listed in (False, True)]
        assert tables[0].distances and not tables[1].distances
        ours, truth = map(ghype.estimate, tables)
        variances = [ghype.dyad_variance(table, truth.estimate) for table in tables]
    assert ours.estimate == pytest.approx(truth.estimate, abs=1e-8)
    assert ours.covariance == pytest.approx(truth.covariance, rel=1e-7, abs=1e-11)
    assert ours.loglik == pytest.approx(truth.loglik, rel=1e-10)
    assert ours.dispersion == pytest.approx(truth.dispersion, rel=1e-6)
    assert variances[0] == pytest.approx(variances[1], rel=1e-6)
    if spec.closure:
        assert tables[0].closed_share() == pytest.approx(tables[1].closed_share())


def line(nodes, reach):
    """Each node has a place of its own, and the chance of a tie falls by e with every `reach`."""
    rng = np.random.default_rng(1)
    source = rng.integers(nodes, size=5 * nodes)
    target = source + rng.laplace(0, reach, len(source)).round().astype(int)
    kept = (target >= 0) & (target < nodes) & (target != source)
    place = {"place": Attribute.of(map(str, range(nodes)))}
    return Network.from_edges(nodes, source[kept], target[kept], np.ones(kept.sum()), False, place)


def test_the_slope_is_found_in_a_network_too_large_to_list():
    net = line(50_000, reach=500)
    one, two = (triadic.fit(net, absdiff="place", xi="regular", threads=t) for t in (1, 2))
    assert (one.estimate == two.estimate).all()
    assert one.terms["absdiff:place"]["estimate"] == pytest.approx(-1 / 500, rel=0.01)


def test_a_swap_test_is_the_same_as_with_listed_dyads():
    net = line(1_100, reach=30)
    ours = triadic.fit(net, absdiff="place", test=3, seed=1).test
    with patch("triadic.models.table.design.LISTED_DYADS", np.inf):
        truth = triadic.fit(replace(net), absdiff="place", test=3, seed=1).test
    assert (ours.null_mean, ours.null_sd) == pytest.approx((truth.null_mean, truth.null_sd))


@pytest.mark.parametrize("unit", [1e-30, 1e30])
def test_the_unit_of_the_attribute_changes_only_its_slope(unit):
    net = line(1_100, reach=200)
    other = replace(net, attributes={"place": Attribute.of(str(i * unit) for i in range(net.n))})
    before, after = (triadic.fit(each, absdiff="place").estimate for each in (net, other))
    assert after * [1, unit] == pytest.approx(before, rel=1e-8)


def test_ties_of_one_length_have_no_maximum():
    """No pair is closer than neighbours are, but a stand-in would be."""
    node = np.arange(1_100)
    place = {"place": Attribute.of(map(str, node))}
    net = Network.from_edges(len(node), node[:-1], node[1:], np.ones(len(node) - 1), False, place)
    with pytest.raises(triadic.FitError, match="absdiff:place goes to -inf"):
        triadic.fit(net, absdiff="place", closure=None)
