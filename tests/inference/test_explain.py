"""Closure against hidden groups and social distance."""

import json
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from support import HOSTILE, ROOT, from_matrix

import triadic
from triadic.api.results import Explanation
from triadic.core.network import Attribute, Network
from triadic.core.nulls import NULLS
from triadic.inference.chain import Chain
from triadic.inference.nulls import groups, hold, space
from triadic.models.spec import Spec
from triadic.models.table.design import Design
from triadic.replication.calibration.families import draw
from triadic.replication.calibration.scenarios import BLOCKS, SCENARIOS, Independent, Teams
from triadic.replication.calibration.trials import trial
from triadic.results.swaptest import Resample, Resamples
from triadic.statistics.cost import Resources
from triadic.views.explanations import overview


def drawn(source, seed=1):
    return draw(source, np.random.default_rng(seed))


@pytest.fixture(scope="module")
def club(karate):
    return triadic.explain(karate, seed=1)


def test_groups_explain_karate_without_being_given(club):
    assert (club.verdict, club.explained_by) == ("explained", "groups")
    terms, hidden = club.nulls["terms"], club.nulls["groups"]
    assert terms["p"] == 1 / 200 and terms["excess_left"] == 1
    assert terms["null_mean"] == pytest.approx(np.mean(terms["values"]))
    left = (hidden["observed"] - hidden["null_mean"]) / (hidden["observed"] - terms["null_mean"])
    assert hidden["excess_left"] == pytest.approx(left) and left < 0.3
    assert "Hidden groups could explain" in str(club) and "no closure" not in str(club)


@pytest.mark.slow
def test_the_high_school_stands(data):
    found = triadic.explain(data / "HighSchool2013_proximity_net.csv.gz", test=19, seed=1)
    assert (found.verdict, found.explained_by, found.untested) == ("stands", None, [])
    means = [null["null_mean"] for null in found.nulls.values()]
    assert means == sorted(means) and str(found).startswith("Closure stands")


@pytest.mark.parametrize("null", NULLS)
def test_one_null_alone_gives_the_same_row_on_any_threads(karate, club, null):
    alone = triadic.fit(karate, test=199, null=null, seed=1, threads=3).test
    assert alone.to_dict().items() <= club.nulls[null].items()


def test_planted_blocks_are_found_and_isolates_have_no_group():
    net = drawn(BLOCKS)
    counts = np.pad(net.adjacency.toarray(), (0, 2))
    found, planted = groups.find(from_matrix(counts)), net.attribute("block0").codes
    assert found[-2:].tolist() == [-1, -1]
    assert (
        np.equal.outer(found[:-2], found[:-2]) == np.equal.outer(planted, planted)
    ).mean() > 0.95


@pytest.mark.parametrize("null", ["groups", "space"])
@pytest.mark.parametrize("directed", [False, True])
def test_the_total_of_every_pair_of_crossed_groups_is_held(null, directed):
    net = drawn(Independent(40, 1, sigma=0.5, blocks=(4, 2), within=3, directed=directed))
    found = hold(null, net, Design(net, Spec(match="block1")).held, Resources())
    chain = Chain.start(net, found)
    swapped = chain.network(chain.run(chain.observed, 50_000, np.random.SeedSequence(1))[0])
    crossed = 2 * found.groups + net.attribute("block1").codes
    dummies = np.eye(crossed.max() + 1)[crossed]
    old, new = (dummies.T @ n.adjacency.toarray() @ dummies for n in (net, swapped))
    assert (old == new).all() and swapped.checksum != net.checksum


def test_the_inferred_space_is_the_planted_one():
    net = drawn(SCENARIOS["nulls_space1"].source)
    places = hold("space", net, Design(net, Spec()).held, Resources()).positions
    found = np.linalg.norm(places[:, None] - places, axis=2)
    assert np.corrcoef(found.ravel(), net.covariates["distance"].value)[0, 1] > 0.9


@pytest.mark.parametrize(
    ("name", "bounds"),
    [
        ("nulls_blocks8", {"terms": (6, 6), "groups": (0, 1)}),
        ("nulls_space1", {"groups": (5, 6), "space": (0, 1)}),
        ("nulls_group_teams", {"groups": (0, 1)}),
        ("nulls_recruited", {"terms": (5, 6)}),
    ],
)
@pytest.mark.slow
def test_level_and_power_on_a_small_study(name, bounds):
    rows = [trial(name, 1, index, 19, None)[0] for index in range(6)]
    for null, (least, most) in bounds.items():
        assert least <= sum(row[null] <= 0.05 for row in rows) <= most, null


def outcome(null, values, moved=0.9):
    return Resamples(100, 1, null, [1.0], [Resample([v], moved, 10, moved) for v in values])


@pytest.mark.parametrize(
    ("states", "verdict", "by", "words"),
    [
        ("rrr", "stands", None, "Closure stands"),
        ("rrk", "explained", "space", "Social distance could explain"),
        ("krr", "explained", "terms", "Activity and faction could explain"),
        ("rkf", "explained", "groups", "Left untested: social distance"),
        ("rrn", "no power", None, "still a possible cause: social distance"),
        ("rfr", "no power", None, "still a possible cause: hidden groups"),
        ("fff", "no power", None, "says nothing for or against"),
    ],
)
def test_closure_stands_only_if_every_null_is_rejected(karate, states, verdict, by, words):
    """Each null is rejected, kept, frozen or not run."""
    outcomes = {
        null: {
            "r": outcome(null, np.linspace(0, 0.5, 19)),
            "k": outcome(null, np.linspace(0.5, 2, 19)),
            "f": outcome(null, [1.0] * 19, 0),
            "n": "Too large.",
        }[state]
        for null, state in zip(NULLS, states, strict=True)
    }
    found = Explanation.of(triadic.fit(karate, match="faction"), karate, outcomes)
    assert (found.verdict, found.explained_by) == (verdict, by)
    assert words in found.to_dict()["conclusion"]
    assert ("an earlier one does not" in " ".join(found.to_dict()["notes"])) == (states == "krr")


@pytest.mark.slow
def test_a_nearly_bipartite_network_has_rarer_triangles_than_chance():
    graphs = [nx.bipartite.random_graph(15, 15, 0.4, seed) for seed in range(4)]
    graphs = [nx.Graph([*graph.edges, (0, 1), (2, 3), (4, 5)]) for graph in graphs]
    found = triadic.explain(graphs[0], test=19, seed=1)
    for result in (found, triadic.pool(graphs, null="terms", test=19, seed=1)):
        assert result.verdict == "explained" and "could explain" not in str(result)
        assert str(result).startswith("Triangles are rarer than chance")


@pytest.mark.slow
def test_a_space_that_cannot_be_had_is_left_untested():
    graph = nx.powerlaw_cluster_graph(3000, 3, 0.5, seed=1)
    for net, words in ((graph, "--max-work"), (drawn(Teams(recruited=0.5)), "for meetings")):
        found = triadic.explain(net, test=19, seed=1, max_work=1e9)
        assert found.untested == ["space"] and words in found.nulls["space"]["reason"]
        assert "Not tested against social distance" in str(found)
        assert len(found.plot().subfigs) == 2


def test_saving_and_loading(club, karate, tmp_path):
    triadic.save(club, tmp_path / "found.json")
    assert json.loads((tmp_path / "found.json").read_text()) == club.to_dict()
    again = triadic.load(tmp_path / "found.json", karate)
    assert again.to_dict() == club.to_dict() and again.nodes().equals(club.nodes())
    assert again.fit.network is karate and again.nodes().node.tolist() == list(karate.nodes)


def test_a_saved_verdict_opens_with_its_limits_in_every_form():
    """The file was written by commit 922f436. Never write it again."""
    path = ROOT / "tests/format1/explanation.json"
    stored, found = json.loads(path.read_text()), triadic.load(path)
    record, table = found.to_dict(), found.summary()
    assert stored.pop("fit").items() <= record["fit"].items()
    assert all(record[key] == stored[key] for key in stored.keys() - {"conclusion", "notes"})
    assert found.verdict == "stands" and "≤0.050" in str(found) and r"\le 0.050" in table.to_latex()
    forms = (str(found), table.to_csv(), table.to_latex(), table.to_html(), table.to_markdown())
    for text in (record["conclusion"], overview({"a": found}, "").to_latex(), *forms):
        assert "overlapping circles" in " ".join(text.split()) and "timeline" in text


def test_a_rival_space_must_be_beaten_too(karate):
    def in_space(dimensions, values):
        return replace(outcome("space", values), positions=[[0.0] * dimensions] * karate.n)

    beaten, kept = in_space(2, [0.5] * 19), in_space(3, [0.5, 2.0] * 9 + [0.5])
    both = Resamples.joined([json.loads(json.dumps(replace(beaten, rivals=[kept]).to_dict()))])
    outcomes = {null: outcome(null, [0.0] * 19) for null in NULLS} | {"space": both}
    found = Explanation.of(triadic.fit(karate), karate, outcomes)
    assert (found.explained_by, found.nulls["space"]["p"]) == ("space", kept.rank(1).p)
    assert "2 or 3 dimensions" in str(found) and list(found.nodes()) == [
        "node",
        "x1",
        "x2",
        "closed",
    ]


def test_dimensions_within_a_standard_error_are_plausible():
    noise = np.array([-2, -1, 0, 1, 2]) / 10  # its mean has a standard error of 0.07
    scores = {d: np.full(5, space.PER_DIMENSION * d) for d in (2, 3, 5)} | {0: np.full(5, -9)}
    scores[3] += noise - 0.06
    scores[5] += noise - 0.08
    assert space.plausible(scores) == [2, 3]


@pytest.mark.slow
def test_overlapping_circles_pass_for_closure_unless_they_are_given():
    hidden, given = (trial(name, 1, 0, 19, 20)[0] for name in ("households", "households_given"))
    assert hidden["verdict"] == "stands" != given["verdict"]


@pytest.mark.slow
def test_names_stay_text(karate):
    teams = {HOSTILE: Attribute.of("ab" * 17)}
    found = triadic.explain(
        Network(karate.nodes, karate.rows, attributes=teams), match=HOSTILE, test=3
    )
    assert "<script" not in found.summary().to_html()
    assert "\\input" not in found.summary().to_latex()
    assert "too few resamples" in str(found)
    found.plot().canvas.draw()


@pytest.mark.parametrize(
    ("call", "options", "words"),
    [
        (triadic.explain, {"test": 0}, "needs resamples"),
        (triadic.explain, {"closure": None}, "has none"),
        (triadic.fit, {"null": "groups"}, "Add --test"),
        (triadic.fit, {"null": "group", "test": 19}, "Did you mean 'groups'"),
    ],
)
def test_bad_arguments(karate, call, options, words):
    with pytest.raises(triadic.TriadicError, match=words):
        call(karate, **options)
