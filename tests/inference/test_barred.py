"""The swap test beside pairs that could not meet, or that are left out."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from chains import reachable, small
from scipy import stats
from support import as_rows, from_incidence

import triadic
from triadic.core.nulls import NULLS
from triadic.inference import swaps
from triadic.inference.chain import Chain
from triadic.inference.nulls import hold
from triadic.inference.nulls.base import Null
from triadic.models.spec import Spec
from triadic.models.table.design import Design
from triadic.replication.calibration.families import draw
from triadic.replication.calibration.scenarios import Nearby, Stays
from triadic.statistics.cost import Resources


@pytest.mark.parametrize("table", [0, swaps.DENSE], ids=["searched", "tabulated"])
@pytest.mark.parametrize("exposure", [False, True])
@pytest.mark.parametrize(
    ("edges", "directed", "reciprocity"),
    [
        ("011 231 451 022 132", False, False),
        ("011 231 401 122 342", True, False),
        ("012 101 232 321 451 541 031 301 141", True, True),
    ],
)
def test_the_sampler_is_uniform_on_what_leaves_those_pairs_alone(
    monkeypatch, edges, directed, reciprocity, exposure, table
):
    monkeypatch.setattr(swaps, "DENSE", table)
    net, barred = small(edges, directed), np.zeros((6, 6), bool)
    barred[0, 5] = barred[2, 4] = barred[4, 1] = True
    barred[2, 3] = not exposure and not directed  # a tie
    barred |= barred.T & (not directed)
    net = replace(net, covariates={"x": as_rows(np.where(barred, np.nan, 0))})
    net = replace(net, exposure=as_rows(1.0 * ~barred))
    spec = Spec(reciprocity=reciprocity, exposure=exposure, needed=None if exposure else ["x"])
    chain = Chain.start(net, Null(Design(net, spec).held))

    paired = reciprocity or not directed
    truth = reachable(net, paired, barred)
    assert 3 <= len(truth) < len(reachable(net, paired))
    ends = (
        chain.run(chain.observed, 1500, np.random.SeedSequence(seed))[0]
        for seed in range(20 * len(truth))
    )
    visits = Counter(chain.network(each).rows.dense(0, 6).tobytes() for each in ends)
    assert visits.keys() == truth
    assert stats.chisquare(list(visits.values())).pvalue > 0.001


@pytest.mark.slow
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("name", NULLS)
def test_every_null_leaves_those_pairs_alone(name, directed):
    rng = np.random.default_rng(1)
    net = draw(Nearby(40, mean=0.4, directed=directed), rng)
    counts, km = net.adjacency.toarray(), net.covariates["given"].dense(0, net.n)
    hours = rng.uniform(1, 2, km.shape) * (rng.random(km.shape) < 0.6)
    hours = np.where(counts > 0, 3, np.triu(hours) + np.triu(hours).T)
    km[:2] = km[:, :2] = np.nan
    km[2:6, 9:] = np.nan if directed else km[2:6, 9:]  # and not the way back
    net = replace(net, covariates={"km": as_rows(km)}, exposure=as_rows(hours))
    held = Design(net, Spec(covariates="km", exposure=True)).held
    chain = Chain.start(net, hold(name, net, held, Resources(quiet=True)))
    ends, accepted = chain.run(chain.observed, 50_000, np.random.SeedSequence(1))
    moved = chain.network(ends).adjacency.toarray() != counts
    assert np.isfinite(chain.tilt.by_rate).all()
    assert accepted and not moved[(hours == 0) | np.isnan(km)].any()


def test_a_pool_goes_on_without_a_network_whose_ties_are_all_left_out():
    first, second, third = (draw(Nearby(20), np.random.default_rng(seed)) for seed in range(3))
    third = replace(third, covariates={"given": as_rows(np.full((20, 20), np.nan))})
    found = triadic.pool(
        [first, second, third], covariates=["given"], null="terms", test=19, seed=1
    )
    assert [bool(each.left_out) for each in found.networks] == [False, False, True]


@pytest.mark.slow
def test_the_unit_of_an_exposure_changes_no_resample():
    net = draw(Stays(30), np.random.default_rng(1))
    minutes = replace(net, exposure=net.exposure._replace(value=60 * net.exposure.value))
    one, other = (triadic.fit(each, test=19, seed=1).test for each in (net, minutes))
    assert (one.p, one.moved) == (other.p, other.moved)
    assert one.null_mean == pytest.approx(other.null_mean)


def test_meetings_are_not_tested_beside_pairs_that_could_not_meet():
    rng = np.random.default_rng(1)
    net = from_incidence(rng.random((25, 12)) < 0.2)
    could_meet = (net.adjacency.toarray() > 0) | np.add.outer(*[np.arange(12) < 4] * 2)
    with pytest.raises(triadic.TriadicError, match="cannot keep apart"):
        triadic.fit(replace(net, exposure=as_rows(1.0 * could_meet)), test=19)
