"""Closure and the swap chain on two-mode data."""

import itertools
from collections import Counter

import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from support import from_incidence

import triadic
from triadic.core.subnetwork import without
from triadic.inference.chain import Chain
from triadic.inference.nulls.base import Null
from triadic.models.spec import Spec
from triadic.models.table.design import Design


def brute_force(attends, weighted):
    counts, n = attends.T @ attends, attends.shape[1]
    partners = np.zeros((n, n), int)
    for i, j, h in itertools.permutations(range(n), 3):
        apart = min(counts[i, h], counts[h, j]) - attends[:, [i, j, h]].all(axis=1).sum()
        partners[i, j] += apart if weighted else apart > 0
    return partners


@pytest.mark.slow
@given(st.integers(0, 1000), st.sampled_from([0.15, 0.3, 0.7]), st.booleans())
def test_shared_partners_leave_out_the_pairs_own_meetings(seed, density, weighted):
    attends = 1 * (np.random.default_rng(seed).random((9, 8)) < density)
    found = triadic.shared_partners(from_incidence(attends), weighted)
    assert (found.toarray() == brute_force(attends, weighted)).all() and found.data.all()


@pytest.mark.parametrize("unweighted", [False, True])
def test_the_fit_and_the_jackknife_use_that_statistic(unweighted):
    attends = 1 * (np.random.default_rng(1).random((30, 14)) < 0.2)
    net = from_incidence(attends)
    for network, matrix in ((net, attends), (without(net, [3]), np.delete(attends, 3, axis=1))):
        closure = np.log1p(brute_force(matrix, not unweighted))
        truth = plain.ghype(network.adjacency.toarray(), [closure])[0]
        assert triadic.fit(network, unweighted=unweighted).estimate == pytest.approx(truth)


@pytest.mark.slow
@pytest.mark.parametrize("groups", ["aaaaa", "aabbb"])
def test_memberships_are_uniform_given_their_margins(groups):
    attends = np.array([[1, 0, 1, 1, 0], [0, 1, 1, 0, 0], [1, 0, 0, 0, 1]])
    dummies = np.equal.outer(list(groups), ["a", "b"])
    truth = set()
    for cells in itertools.product([0, 1], repeat=attends.size):
        other = np.reshape(cells, attends.shape)
        if (other.sum(axis=0) == attends.sum(axis=0)).all() and (
            other @ dummies == attends @ dummies
        ).all():
            truth.add(np.nonzero(other)[1].astype(np.uint32).tobytes())
    net = from_incidence(attends, g=groups)
    chain = Chain.start(net, Null(Design(net, Spec(match="g")).held))
    runs = (
        chain.run(chain.observed, 200, np.random.SeedSequence(k))[0] for k in range(40 * len(truth))
    )
    visits = Counter(chain.network(ends).meetings.members.node.tobytes() for ends in runs)
    assert visits.keys() == truth and len(truth) > 5
    assert stats.chisquare(list(visits.values())).pvalue > 0.001


def test_a_covariate_cannot_be_held():
    net = from_incidence(np.random.default_rng(1).random((30, 14)) < 0.2, age=map(str, range(14)))
    with pytest.raises(triadic.TriadicError, match="cannot hold absdiff:age fixed"):
        triadic.fit(net, absdiff="age", test=19)
