"""Results are frozen and typed, and still the dicts and data frames that programs expect."""

import copy
import json
import pickle
from dataclasses import FrozenInstanceError

import networkx as nx
import pandas as pd
import pytest
import yaml
from support import ROOT

import triadic


@pytest.fixture(scope="module")
def results(karate):
    graphs = [nx.powerlaw_cluster_graph(12, 2, 0.8, seed=k) for k in range(4)]
    traits = pd.DataFrame({"kind": list("aabb")})
    return {
        triadic.Fit: triadic.fit(karate, match="faction", test=19, seed=1),
        triadic.Explanation: triadic.explain(karate, test=19, seed=1, max_work=1e6),
        triadic.Pool: triadic.pool(
            graphs, null="terms", test=19, seed=1, traits=traits, versus="kind"
        ),
        triadic.Timeline: triadic.timeline(ROOT / "docs/example/history.csv", "1d"),
    }


def parts_of(results):
    pool, nulls = results[triadic.Pool], results[triadic.Explanation].nulls
    assert nulls["space"].verdict == "not run"
    contrast = pool.versus.nulls["terms"].contrasts[0]
    return [*nulls.values(), pool.nulls["terms"], pool.networks[0].nulls["terms"], contrast]


def test_attributes_and_keys_agree_and_neither_can_change(results):
    for part in parts_of(results):
        assert part.p == part["p"] == dict(part)["p"]
        assert getattr(part, "expected_closed", None) == part.get("closed")
        with pytest.raises(FrozenInstanceError):
            part.p = 0
        with pytest.raises(TypeError, match="cannot be changed"):
            part["p"] = 0


def test_parts_go_where_dicts_went(results):
    pool = results[triadic.Pool]
    for part in [*parts_of(results), pool.networks[0], pool.versus]:
        copies = pickle.loads(pickle.dumps(part)), copy.deepcopy(part), json.loads(json.dumps(part))
        assert all(each == part for each in copies) and type(copies[0]) is type(part)
    assert len({results[triadic.Fit].test, copy.copy(results[triadic.Fit].test)}) == 1
    assert pd.DataFrame(pool.networks).name.tolist() == list("1234")
    assert pd.DataFrame(results[triadic.Explanation].nulls).loc["p", "terms"] == 0.05


def test_each_result_has_its_exported_class_also_when_opened_again(results, tmp_path):
    for kind, result in results.items():
        result.save(tmp_path / "saved.json")
        again = triadic.load(tmp_path / "saved.json")
        assert type(result) is type(again) is kind and str(again) == str(result)
        assert yaml.safe_load(yaml.safe_dump(result.to_dict())) == again.to_dict()
    assert type(results[triadic.Explanation].fit) is triadic.Fit


def test_frames_have_names_in_a_column_and_plain_types(results):
    frames = {kind: result.to_frame() for kind, result in results.items()}
    for frame in frames.values():
        assert {dtype.str for dtype in frame.dtypes} <= {"|O", "<f8", "<i8"}
    fit, timeline = results[triadic.Fit], results[triadic.Timeline]
    assert frames[triadic.Fit].set_index("term").to_dict("index") == fit.terms
    assert fit.table.index.dtype == object
    assert frames[triadic.Explanation].null.tolist() == ["terms", "groups", "space"]
    assert frames[triadic.Pool].excess[0] == results[triadic.Pool].nulls["terms"].excess
    assert frames[triadic.Timeline].term.tolist() == ["arrow", *timeline.terms]
    assert frames[triadic.Timeline].p.dropna().tolist() == [timeline.arrow.p]


def test_only_fits_are_compared(results):
    found = results[triadic.Explanation]
    with pytest.raises(triadic.TriadicError, match=r"got: Explanation\. Give its `\.fit`"):
        triadic.compare([found])
    with pytest.raises(triadic.TriadicError, match="lr_test takes fits, and got: Pool"):
        triadic.lr_test(found.fit, results[triadic.Pool])
    assert triadic.compare([found.fit]).header == ["term", "(1)"]
