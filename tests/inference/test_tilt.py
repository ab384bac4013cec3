"""The tilt that is fitted to the chain's own moves."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize
from support import as_rows

import triadic
from triadic.core.network import Attribute, Network
from triadic.inference.chain import Chain
from triadic.inference.mixing import tilted_steps_per_tie
from triadic.inference.montecarlo import rounded
from triadic.inference.nulls import hold
from triadic.inference.swaps import try_moves
from triadic.models.spec import Spec
from triadic.models.table.design import Design
from triadic.models.tilts import form, logit
from triadic.models.tilts.rates import Rates
from triadic.models.tilts.tilt import RATE, SCORES, Tilt
from triadic.models.tilts.traits import Traits
from triadic.replication.calibration.families import draw
from triadic.replication.calibration.laws import DECAY
from triadic.replication.calibration.scenarios import Nearby
from triadic.replication.calibration.trials import trial
from triadic.statistics.cost import Resources

GIVEN = Spec(covariates="given")


def drawn(**settings):
    return draw(Nearby(**settings), np.random.default_rng(1))


def null_of(net, spec=GIVEN, name="terms"):
    return hold(name, net, Design(net, spec).held, Resources(quiet=True))


def with_everything(directed):
    """A full covariate, a sparse one, a number, and groups to match and to mix."""
    net, rng = drawn(nodes=40, law="negbin", directed=directed, ages=True), np.random.default_rng(2)
    kin = np.triu(rng.random((40, 40)) < 0.1, 1) * rng.random((40, 40))
    groups = {name: Attribute(rng.integers(2, size=40), ["a", "b"]) for name in ("sex", "team")}
    covariates = {**net.covariates, "kin": as_rows(kin + (0 if directed else kin.T))}
    spec = Spec(covariates=["given", "kin"], absdiff="age", match="sex", mix="team")
    return replace(net, attributes={**net.attributes, **groups}, covariates=covariates), spec


def gains(tilt, moves):
    """Each move's gain in log weight, read from the tilt's tables as its docstring says."""
    points = tilt.lowest + tilt.spacing * np.arange(tilt.by_rate.shape[2])

    def log_weight(i, j, state):
        ways = [(i, j), (j, i)][: 1 + tilt.directed]
        return sum(
            tilt.scores[state, way] @ tilt.kept[pair][:SCORES]
            + np.interp(tilt.kept[pair][RATE], points, tilt.by_rate[state, way])
            for way, pair in enumerate(ways)
        )

    def gain(b, a, d, c, ours, other):
        after = (b, c, ours), (d, a, ours), (b, a, other), (d, c, other)
        before = (b, c, other), (d, a, other), (b, a, ours), (d, c, ours)
        return sum(log_weight(*each) for each in after) - sum(log_weight(*each) for each in before)

    return np.array([gain(*move) for move in moves])


def moves_of(chain, enough=300):
    return try_moves(chain.stubs, chain.proposals, Tilt(), chain.observed, 10**6, enough, 5)[0]


@given(st.integers(2, 9), st.floats(0, 1), st.integers(0, 99))
def test_traits_are_the_covariates_and_the_distances(n, share, seed):
    rng = np.random.default_rng(seed)
    matrices = rng.normal(size=(2, n, n)) * (rng.random((2, n, n)) < share)
    net = replace(
        Network.from_edges(n, [0], [1], [1], directed=True),
        covariates={name: as_rows(matrix) for name, matrix in zip("xy", matrices, strict=True)},
    )
    places, (i, j) = rng.normal(size=(n, 3)), np.divmod(np.arange(n * n), n)
    terms = Design(net, Spec(covariates=["x", "y"])).held.effects
    scaled = [matrix / (np.abs(matrix).max() or 1) for matrix in matrices]
    truth = [*scaled, np.sqrt(((places[:, None] - places) ** 2).sum(axis=2))]
    assert np.allclose(Traits.of(n, terms, [places]).at(i, j), np.reshape(truth, (3, -1)))


def test_the_logit_finds_the_minimum_that_scipy_finds():
    rng = np.random.default_rng(1)
    x, weight = rng.normal(-0.3, 1, (9000, 5)).astype(np.float32), rng.random(9000)
    penalty = np.arange(1.0, 6)

    def loss(theta):
        return weight @ np.logaddexp(0, x @ theta) + penalty @ theta**2 / 2

    theta, _ = logit.fit(x, weight, penalty, np.zeros(5))
    assert theta == pytest.approx(optimize.minimize(loss, np.zeros(5)).x, abs=2e-3)


def test_a_family_without_an_effect_gets_the_larger_penalty():
    theta, family = np.array([3, 2, -2, 2, 0.01, 0, -0.01]), np.array([0, 1, 1, 1, 2, 2, 2])
    line, strong, weak = logit.penalties(theta, 100 * np.eye(7), family)[[0, 1, 4]]
    assert line == 1 and strong == pytest.approx(1 / 2**2, rel=0.1) and weak > 5


@pytest.mark.parametrize("directed", [False, True])
def test_trying_moves_lists_valid_swaps_and_makes_none(directed):
    net = drawn(nodes=30, directed=directed)
    chain = Chain.start(net, null_of(net, Spec()))
    b, a, d, c, ours, other = moves_of(chain).T
    counts, totals = net.adjacency.toarray(), chain.stubs.counts
    assert len(b) >= 300 and (ours != other).all()
    assert chain.network(chain.observed).checksum == net.checksum
    for i, j, state in ((b, a, ours), (d, c, ours), (b, c, other), (d, a, other)):
        # A directed tie is seen from its sender or from its receiver.
        assert (np.where(totals[ours, 0], counts[i, j], counts[j, i]) == totals[state].max(1)).all()


@pytest.mark.parametrize(("directed", "reciprocity"), [(False, False), (True, False), (True, True)])
def test_the_chain_is_tilted_by_what_the_logit_fits(directed, reciprocity):
    net, spec = with_everything(directed)
    null = null_of(net, replace(spec, reciprocity=reciprocity))
    chain = Chain.start(net, replace(null, rates=None))
    moves, ties = moves_of(chain), np.bincount(chain.stubs.state, None, len(chain.stubs.counts))
    shape = form.Form.of(null.rates, directed, chain.stubs.counts, ties, moves)
    theta = np.random.default_rng(1).normal(0, 0.05, len(shape.family))
    fitted = shape.features(moves) @ theta
    assert gains(shape.tilt(theta), moves) == pytest.approx(fitted, abs=0.02 * fitted.std())


@pytest.mark.slow
@pytest.mark.parametrize("directed", [False, True])
def test_a_large_network_computes_the_weights_that_a_small_one_keeps(directed):
    net, spec = with_everything(directed)
    null = null_of(net, replace(spec, reciprocity=directed), "space")
    kept = Chain.start(net, null)
    computed = replace(kept, tilt=kept.tilt._replace(kept=Tilt().kept))
    first, second = (
        c.run(c.observed, 200_000, np.random.SeedSequence(1)) for c in (kept, computed)
    )
    assert len(kept.tilt.kept) and first[1] == second[1] > 50
    assert (first[0].far == second[0].far).all()


@pytest.mark.slow
def test_on_poisson_counts_the_tilt_comes_ever_closer_to_the_known_one():
    """There a count y has the log weight y × log rate, and the nodes' activities cancel."""

    def relative_error(nodes):
        net = drawn(nodes=nodes)
        chain = Chain.start(net, null_of(net))
        moves, distance = moves_of(chain, 1000), net.covariates["given"].dense(0, net.n)
        b, a, d, c, ours, other = moves.T
        further = distance[b, c] + distance[d, a] - distance[b, a] - distance[d, c]
        truth = -DECAY * further * (chain.stubs.counts[ours, 0] - chain.stubs.counts[other, 0])
        possible = np.abs(truth) < 5
        return np.linalg.norm((gains(chain.tilt, moves) - truth)[possible]) / np.linalg.norm(
            truth[possible]
        )

    assert relative_error(240) < min(0.15, relative_error(60) / 2)


def test_the_unit_of_the_counts_changes_no_swap():
    net = rounded(drawn(nodes=40, law="lognormal"))
    larger = replace(net, rows=net.rows._replace(value=1024 * net.rows.value))
    chains = [Chain.start(each, null_of(each)) for each in (net, larger)]
    first, second = (c.run(c.observed, 20_000, np.random.SeedSequence(1))[0] for c in chains)
    assert (first.far == second.far).all() and (first.far != chains[0].observed.far).any()


def test_the_rates_follow_a_step():
    net = drawn(nodes=150, shape="step")
    rates = null_of(net).rates
    assert isinstance(rates, Rates)
    knots = rates.knots[0] * net.covariates["given"].value.max()  # in the distance's own unit
    near, nearly, beyond, far = np.interp([0.3, 0.9, 1.6, 3], knots, rates.heights[0])
    assert nearly - beyond > 0.7 and max(abs(near - nearly), abs(beyond - far)) < 0.2


def test_a_network_that_cannot_move_has_no_power():
    ages = {"age": Attribute.of(["1", "5", "2", "9", "4"])}
    net = Network.from_edges(5, [0, 0, 0, 1, 2, 3], [1, 2, 3, 2, 3, 4], range(1, 7), False, ages)
    assert triadic.fit(net, absdiff="age", test=19, robust=False).test.verdict == "no power"


@pytest.mark.slow
def test_a_space_is_found_from_the_ties_where_the_counts_drown_it():
    net = drawn(law="hurdle", mean=30, sigma=1.2)
    assert null_of(net, Spec(), "space").positions.shape[1] >= 2


@pytest.mark.slow
@pytest.mark.parametrize("law", ["poisson", "bursts", "hurdle"])
def test_a_covariate_in_the_wrong_shape_does_not_pass_for_closure(law):
    """At a level of 5%, more than four of 20 happens once in 400 times."""

    def rejections(setting, networks):
        rows = [trial(f"given_{setting}_{law}", 1, k, 19, None)[0] for k in range(networks)]
        return sum(row["terms"] <= 0.05 for row in rows)

    assert rejections("curved70", 20) <= 4 and rejections("closure", 6) >= 2


@pytest.mark.parametrize(("mean", "is_sparse"), [(0.2, True), (1.5, False)])
def test_one_burst_moves_no_rate_of_a_sparse_network(mean, is_sparse):
    net = drawn(nodes=100, law="bursts", mean=mean)
    source, target, count = net.edges()
    burst = net.with_edges(source, target, np.r_[100 * count[0], count[1:]])
    before, after = (null_of(each).rates.effects for each in (net, burst))
    assert np.allclose(before, after) == is_sparse


@given(st.floats(0.01, 1), st.integers(1, 10**7))
def test_a_tilted_chain_is_long_enough_for_a_swap_and_two_proposals_per_tie(acceptance, ties):
    steps = tilted_steps_per_tie(acceptance, ties)
    assert 2 * steps * acceptance >= 1.5 - 1e-9 and steps >= (6 if ties <= 20_000 else 2)
    assert ties < 60_000 or steps <= 1 / acceptance + 1


@pytest.mark.slow
def test_another_seed_moves_a_tilted_p_only_as_far_as_chance_would():
    """A chain this short hardly leaves its start. Resamples with one start would all be alike."""
    net, seeds, resamples = drawn(nodes=30, law="negbin"), range(12), 99
    options = {"covariates": ["given"], "test": resamples, "steps": 2, "robust": False}
    p = np.array([triadic.fit(net, seed=seed, **options).test.p for seed in seeds])
    assert p.std(ddof=1) < 1.5 * np.sqrt(p.mean() * (1 - p.mean()) / resamples)
