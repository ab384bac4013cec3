"""The unit of a number changes no test."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import triadic
from triadic.core.network import Attribute
from triadic.inference.ordering import in_own_order
from triadic.models.spec import Spec
from triadic.models.tilts.units import centred
from triadic.replication.calibration.families import draw
from triadic.replication.calibration.scenarios import Nearby

NET = draw(Nearby(30, "negbin", mean=0.6), np.random.default_rng(1))
AGES = np.random.default_rng(2).integers(5, 70, 30)


def measured(ages, factor):
    distance = NET.covariates["given"]
    covariates = {"given": distance._replace(value=factor * distance.value)}
    return replace(NET, attributes={"age": Attribute.of(map(str, ages))}, covariates=covariates)


@given(
    st.lists(st.integers(0, 100), min_size=2),
    st.sampled_from([12, -1, 365.25, 0.001]),
    st.integers(0, 2020),
)
def test_places_keep_their_distances_and_lose_their_unit(numbers, factor, origin):
    numbers = np.array(numbers, float)
    first, second = (
        np.abs(p[:, None] - p) for p in map(centred, (numbers, origin + factor * numbers))
    )
    assert (first == second).all()
    distances = np.abs(numbers[:, None] - numbers)
    assert first * distances.max() == pytest.approx(distances * first.max(), abs=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("null", ["terms", "groups", "space"])
def test_years_months_and_the_year_of_birth_give_one_test(null):
    options = {"absdiff": "age", "covariates": ["given"], "null": null, "robust": False}
    nets = measured(AGES, 1), measured(12 * AGES, 1000), measured(2020 - AGES, 1 / 1.609)
    first, *others = (triadic.fit(net, test=19, seed=1, **options).test for net in nets)
    for other in others:
        assert (other.p, other.moved) == (first.p, first.moved)
        assert other.null_mean == pytest.approx(first.null_mean, abs=1e-6)


def test_the_terms_reorder_no_nodes_that_the_ties_tell_apart():
    plain, _ = in_own_order(NET, Spec())
    assert in_own_order(NET, Spec(absdiff="age", covariates="given"))[0].checksum == plain.checksum
