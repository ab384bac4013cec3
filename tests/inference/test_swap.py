from collections import Counter
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from chains import matched, reachable, small
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from support import networks, same

import triadic
from triadic.core.network import Network
from triadic.inference import swaps
from triadic.inference.chain import Chain
from triadic.inference.montecarlo import Resampling, resample
from triadic.inference.nulls.base import Null
from triadic.inference.swaps import LONG_ROW, Ends, changed
from triadic.models.spec import Spec
from triadic.models.table.design import Design
from triadic.models.tilts.tilt import RATE, Tilt
from triadic.replication.calibration.families import draw
from triadic.replication.calibration.scenarios import SCENARIOS
from triadic.replication.calibration.trials import trial
from triadic.replication.networks import generator
from triadic.results.swaptest import Resample, Resamples
from triadic.views.fits import swap_table


def chain_of(net, reciprocity=False, tilt=None):
    """An attribute called `mixed` is mixed, and the others are matched."""
    spec = Spec(match=matched(net), mix=net.attributes.keys() & {"mixed"}, reciprocity=reciprocity)
    chain = Chain.start(net, Null(Design(net, spec).held))
    if tilt is None:
        return chain
    # Each edge has the log weight `tilt`: half of it through a score, and half through the rate.
    counts = chain.stubs.counts[..., None]
    kept = np.zeros((net.n, net.n, RATE + 1), np.float32)
    kept[..., 0] = kept[..., RATE] = tilt
    scores, by_rate = counts * np.array([0.5, 0, 0, 0]), counts * np.linspace(-2, 2, 17)
    return replace(chain, tilt=Tilt(net.directed, scores, by_rate, -4.0, 0.5, kept=kept))


def swapper(net, reciprocity=False, tilt=None):
    chain = chain_of(net, reciprocity, tilt)
    return lambda steps, seed: chain.network(
        chain.run(chain.observed, steps, np.random.SeedSequence(seed))[0]
    )


@pytest.mark.parametrize(
    ("edges", "directed", "reciprocity", "attributes"),
    [
        ("011 231 451 022 132", False, False, {}),
        ("011 231 451 121 341 052 242", False, False, {"g": "aaabbb"}),
        ("011 231 451 121 341 052 242", False, False, {"g": "aaaaab", "h": "aaabbb"}),
        ("011 231 451 121 341 052 242", False, False, {"mixed": "aababc"}),
        ("011 231 401 122 342", True, False, {}),
        ("011 231 401 521 122 342", True, False, {"mixed": "aaaabb"}),
        ("012 101 232 321 451 541 031 301 141", True, True, {}),
    ],
)
def test_the_sampler_is_uniform_on_what_the_moves_reach(edges, directed, reciprocity, attributes):
    net = small(edges, directed, **attributes)
    truth, swap = reachable(net, reciprocity or not directed), swapper(net, reciprocity)
    assert len(truth) >= 5
    visits = Counter(swap(1500, seed).rows.dense(0, 6).tobytes() for seed in range(40 * len(truth)))
    assert visits.keys() == truth
    assert stats.chisquare(list(visits.values())).pvalue > 0.001


@pytest.mark.parametrize(
    ("edges", "directed", "reciprocity"),
    [
        ("011 231 451 022 132", False, False),
        ("011 231 401 122 342", True, False),
        ("012 101 232 321 451 541 031 301", True, True),
    ],
)
def test_the_tilted_sampler_has_the_right_weights(edges, directed, reciprocity):
    net = small(edges, directed)
    tilt = np.random.default_rng(1).normal(0, 0.25, (6, 6)).astype(np.float32)
    tilt = tilt if directed else tilt + tilt.T
    truth, swap = list(reachable(net, reciprocity or not directed)), swapper(net, reciprocity, tilt)
    totals = np.array([np.frombuffer(state, np.int64) @ tilt.ravel() for state in truth])
    weights = np.exp(totals / (1 if directed else 2))
    visits = Counter(swap(900, seed).rows.dense(0, 6).tobytes() for seed in range(60 * len(truth)))
    seen = np.array([visits[state] for state in truth])
    assert stats.chisquare(seen, seen.sum() * weights / weights.sum()).pvalue > 0.001
    assert stats.chisquare(seen).pvalue < 0.001


@pytest.mark.slow
def test_a_run_backwards_reverses_a_run_forwards():
    """After five steps the chain is far from mixed, and only this keeps the test valid."""
    net = small("011 231 451 121 341", False)

    chain = chain_of(net)
    reached = (chain.run(chain.observed, 5, np.random.SeedSequence(k))[0] for k in range(4000))
    forwards = Counter((ends.far.tobytes(), ends.mate.tobytes()) for ends in reached)
    for (far, mate), there in forwards.most_common(4):
        ends = Ends(*(np.frombuffer(part, np.uint32) for part in (far, mate)))
        runs = (chain.run(ends, 5, np.random.SeedSequence([1, k]), True)[0] for k in range(4000))
        back = sum((run.far == chain.observed.far).all() for run in runs)
        assert stats.binomtest(back, back + there).pvalue > 0.001


def test_long_rows_and_sparse_networks_keep_their_counts():
    """These look a dyad up in its shorter row, where small networks use a table."""
    graph = nx.barabasi_albert_graph(3000, 2, seed=1)
    source, target = np.array(graph.edges).T
    net = Network.from_edges(3000, source, target, 1 + np.arange(len(source)) % 2)
    assert np.diff(net.rows.start).max() > LONG_ROW
    swapped = swapper(net)(200_000, 1)
    again = net.with_edges(*swapped.edges())  # merges repeats, and drops self-loops
    assert again.checksum == swapped.checksum and (again.rows.sums() == net.rows.sums()).all()
    assert changed(net.rows, swapped.rows)[0] > 1.9 * net.ties


@given(networks(least=6, most=25, largest=3), st.booleans(), st.integers(0, 100))
def test_swaps_keep_strengths_counts_and_group_totals(net, reciprocity, seed):
    reciprocity = reciprocity and net.directed
    swapped = swapper(net, reciprocity)(3000, seed)
    old, new = net.adjacency.toarray(), swapped.adjacency.toarray()
    for axis in (0, 1):
        assert (np.sort(old, axis) == np.sort(new, axis)).all()  # and so strengths and degrees
    for name in net.attributes:
        assert (old * same(net, name)).sum() == (new * same(net, name)).sum()
    if reciprocity:
        assert (np.sort(10 * old + old.T) == np.sort(10 * new + new.T)).all()
    moved = (old != new) & (old > 0)
    assert changed(net.rows, swapped.rows) == (moved.sum(), old[moved].sum())
    for name in net.attributes:
        assert not moved[net.attribute(name).codes < 0].any()
    # The chain's length may depend only on what the chain cannot change.
    assert chain_of(net, reciprocity).advised == chain_of(swapped, reciprocity).advised


@given(networks(least=6, most=25, largest=3), st.booleans(), st.booleans())
def test_the_table_of_dyads_changes_no_swap(net, reciprocity, tilted):
    """The exact tests above take the table, and a large network searches its rows."""
    tilt = np.random.default_rng(1).normal(0, 0.5, (net.n, net.n)).astype(np.float32)
    swap = swapper(net, reciprocity and net.directed, tilt + tilt.T if tilted else None)
    found = set()
    for dense in (0, 10**6):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(swaps, "DENSE", dense)
            found.add(swap(3000, 1).checksum)
    assert len(found) == 1


@pytest.mark.slow
def test_karate_lies_near_the_level(karate):
    """The manual says so."""
    test = triadic.fit(karate, match="faction", test=999, seed=1).test
    assert 0.03 < test.p < 0.14 and test.null_mean < test.observed < 0
    assert test.steps % 78 == 0 and not test.frozen


@pytest.mark.parametrize("options", [{}, {"model": "ergm"}, {"unweighted": True}])
def test_threads_and_batches_change_nothing(karate, options):
    one, four = (
        triadic.fit(karate, test=12, steps=300, seed=5, threads=t, **options) for t in (1, 4)
    )
    assert one.test == four.test != triadic.fit(karate, test=12, steps=300, seed=6, **options).test
    trial = Resampling(6, seed=5, steps=10)
    batches = [resample(karate, [one], trial, part).to_dict() for part in (range(2), range(2, 6))]
    assert Resamples.joined(batches) == resample(karate, [one], trial)


def test_an_unseeded_test_reports_its_seed(karate):
    first = triadic.fit(karate, test=5).test
    assert triadic.fit(karate, test=5, seed=first.seed).test == first


def test_a_frozen_chain_has_no_power():
    fit = triadic.fit(np.triu(np.round(1.6 ** np.arange(36)).reshape(6, 6), 1), test=99, seed=1)
    assert (fit.test.p, fit.test.moved, fit.test.verdict) == (1, 0, "no power")
    assert "no power here" in str(fit) and "not significant" not in str(fit)


def test_ties_and_failures_count_against_closure():
    null = [
        Resample([value], 0.9, 10, 0.9)
        for value in (0.0, 1 - 1e-12, np.inf, 2.0, -np.inf, *[0.5] * 14)
    ]
    test = Resamples(100, 1, "terms", [1.0], null).rank(0.1)
    assert (test.p, test.failed) == (4 / 20, 2)
    assert Resamples(100, 1, "terms", [1.0], null[4:]).rank(0.1).verdict == "too few resamples"


@pytest.mark.slow
def test_resamples_without_a_triangle_count_as_below():
    graph = nx.gnm_random_graph(1000, 800, seed=5)
    graph.add_edges_from((3 * k + a, 3 * k + (a + 1) % 3) for k in range(30) for a in range(3))
    test = triadic.fit(graph, test=99, seed=1).test
    assert test.failed > 5 and test.p == 0.01


def test_a_chain_is_frozen_if_the_ties_that_move_carry_few_edges():
    rows = [Resample([2.0], 0.59, 10, 0.00006)] * 19
    assert Resamples(100, 1, "terms", [1.0], rows).rank(0.1).verdict == "no power"


def test_the_caveat_goes_wherever_the_p_value_goes(karate):
    fit = triadic.fit(karate, test=19, seed=1)
    table, swaps = fit.summary(), swap_table({"club": fit}, "")
    forms = [str(fit), str(fit.to_dict()), table.to_latex(), table.to_csv(), swaps.to_csv()]
    for text in [*forms, swaps.to_latex(), str(triadic.compare([fit]))]:
        assert "leaves out looks like closure" in " ".join(text.split())


def test_a_model_without_closure_is_refused(karate):
    with pytest.raises(triadic.TriadicError, match="has none"):
        triadic.fit(karate, closure=None, test=19)


@pytest.mark.slow
def test_level_and_power_on_a_small_study():
    null = [trial("bursty", 1, index, 19, 20)[0]["swap_p"] <= 0.05 for index in range(200)]
    assert stats.binomtest(sum(null), 200, 0.05).pvalue > 0.001
    assert all(trial("triangles", 1, index, 19, 100)[0]["swap_p"] == 0.05 for index in range(10))


@pytest.mark.parametrize("name", ["missing_labels", "distance", "absdiff", "large_bursty"])
@pytest.mark.slow
def test_structure_that_the_model_has_does_not_pass_for_closure(name):
    assert sum(trial(name, 1, index, 19, 30)[0]["swap_p"] <= 0.05 for index in range(12)) <= 3


@pytest.mark.slow
def test_heavy_triangles_are_found():
    assert all(trial("heavy", 1, index, 19, None)[0]["swap_p"] == 0.05 for index in range(10))


@pytest.mark.parametrize("name", SCENARIOS)
@pytest.mark.slow
def test_every_scenario_is_reproducible(name):
    source = SCENARIOS[name].source
    first, again, other = (draw(source, generator(1, name, index)) for index in (0, 0, 1))
    assert first.checksum == again.checksum != other.checksum
    fit = triadic.fit(first, **SCENARIOS[name].model)
    assert fit.terms["closure"]["se"] > 0
