"""What a result prints, beside the table that it saves."""

import networkx as nx
import pytest
from support import ROOT

import triadic


def test_a_fit_prints_the_swap_tests_p_for_closure_and_never_walds(karate):
    def closure_row(fit):
        return next(line for line in str(fit).splitlines() if line.startswith("closure  "))

    untested, tested = (triadic.fit(karate, test=test, seed=1) for test in (0, 19))
    assert closure_row(untested).endswith("not tested") and "Wald" not in str(untested)
    assert closure_row(tested).endswith("≤0.050")
    assert tested.summary().header == ["term", "estimate", "SE", "2.5%", "97.5%", "z", "Wald p"]


def test_an_explanation_prints_which_null_could_explain_it(karate):
    found = triadic.explain(karate, test=19, seed=1, max_work=1e6)
    rows = [line for line in str(found).splitlines() if line.startswith(("activity  ", "+ "))]
    assert [row.rpartition("  ")[2] for row in rows] == ["no", "yes", "not known"]
    assert "Against social distance, the test could not be run" in found.methods()
    assert found.summary().header[1:] == [
        "expected",
        "sd out",
        "excess left",
        "p",
        "closed",
        "excess",
    ]


@pytest.mark.slow
def test_a_pool_that_could_run_no_test_has_methods_too():
    pool = triadic.pool([nx.star_graph(5), nx.star_graph(6)], test=19, seed=1)
    assert "could not be run or had no power" in pool.methods()


@pytest.mark.slow
def test_the_methods_name_what_it_takes_to_repeat_the_analysis(karate):
    settings = {"test": 19, "seed": 4711}
    graphs = [nx.powerlaw_cluster_graph(12, 2, 0.8, seed) for seed in range(3)]
    results = {
        "Rate ratios": triadic.fit(karate, match="faction", **settings),
        "then also inferred social distance": triadic.explain(karate, **settings),
        "over 3 networks": triadic.pool(graphs, null="terms", **settings),
        "one-sided t test": triadic.timeline(ROOT / "docs/example/events.csv", "12h", **settings),
    }
    for own, result in results.items():
        for words in (own, "19 ", "seed 4711", f"triadic {triadic.__version__}", "1905.02990"):
            assert words in result.methods()
