"""An exposure, from its file to the network, the pool and the config."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rdata
from support import ROOT

import triadic
from triadic.api.arguments import network_of
from triadic.api.studies import Study
from triadic.pipeline.config import load_config
from triadic.pipeline.datasets import datasets_of
from triadic.pipeline.networks import dataset_network
from triadic.replication.networks import karate

TIES = pd.DataFrame({"source": list("aabc"), "target": list("bccd"), "count": [2, 1, 3, 1]})
HOURS = "one,other,hours\na,b,2.5\na,c,1\nb,c,4\nc,d,1\nb,d,0\n"
TRUTH = np.array([[0, 2.5, 1, 0], [2.5, 0, 4, 0], [1, 4, 0, 1], [0, 0, 1, 0]])


@pytest.mark.parametrize("directed", [False, True])
def test_only_pairs_that_could_meet_have_an_entry(write, directed):
    net = network_of(TIES, {"exposure": write(HOURS), "directed": directed})
    assert (net.exposure.dense(0, 4) == TRUTH).all() and (net.exposure.value > 0).all()


def test_a_missing_exposure_and_a_repeated_pair_draw_warnings(write, capsys):
    net = network_of(TIES, {"exposure": write(f"{HOURS}a,d,NA\na,c,1\n")})
    said = capsys.readouterr().err
    assert (net.exposure.dense(0, 4) == TRUTH).all()
    assert "missing for 1 dyad" in said and "line 8: 'a' and 'c' are listed again" in said


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("b,c,4", "b,c,0", "'b' and 'c' have 3 edges but no exposure"),
        ("b,c,4", "b,c,", "'b' and 'c' have 3 edges but no exposure"),
        ("b,c,4\nc,d,1\n", "", "'b' and 'c' have 3 edges.*1 more dyad"),
        ("b,d,0", "b,d,-1", "line 6: .*'b' and 'd' is negative"),
        ("b,d,0", "b,d,Inf", "line 6: .*'b' and 'd' is 'Inf'"),
    ],
)
def test_a_fault_names_the_file_and_the_pair(write, old, new, words):
    with pytest.raises(triadic.TriadicError, match=f"hours.csv.*{words}"):
        network_of(TIES, {"exposure": write(HOURS.replace(old, new), "hours.csv")})


def test_a_network_that_is_read_again_keeps_its_exposure(write):
    net = network_of(TIES.assign(wave=[2, 2, 2, 1]), {"exposure": write(HOURS)})
    assert (triadic.read(net, time="none").exposure.dense(0, 4) == TRUTH).all()
    assert (triadic.read(net, since=2).exposure.dense(0, 3) == TRUTH[:3, :3]).all()


def test_each_network_of_a_pool_gets_its_part(write):
    study = Study.of({"all": TIES, "few": TIES[:3]}, exposure=write(HOURS))
    few = study.pairs.added_to(study.members["few"](), study.options)
    assert study.spec.exposure and (few.exposure.dense(0, 3) == TRUTH[:3, :3]).all()


@pytest.mark.parametrize(("exposure", "is_used"), [(None, True), (False, False)])
def test_a_pool_records_the_exposure_that_its_networks_bring(exposure, is_used):
    net = network_of(nx.karate_club_graph(), {"exposure": np.ones((34, 34))})
    pool = triadic.pool([net, net], exposure=exposure, null="terms", test=19, seed=1)
    assert pool.spec.exposure == is_used


def test_unlisted_is_used_or_named(capsys):
    with pytest.raises(triadic.TriadicError, match="Did you mean 'zero'"):
        network_of(TIES, {"covariates": {"x": TRUTH}, "unlisted": "zeros"})
    network_of(TIES, {"unlisted": "zero"})
    assert "--unlisted is ignored" in capsys.readouterr().err


def datasets(**entries):
    schema = ROOT / "workflow/schemas/config.schema.yaml"
    return datasets_of(
        load_config([ROOT / "tests/format1/config.yaml"], schema, {"datasets": entries})
    )


def test_a_dataset_takes_its_pairs_from_the_objects_of_one_file(tmp_path):
    gaps = np.where(TRUTH > 2, np.nan, TRUTH)
    rdata.write_rda(path := tmp_path / "study.RData", {"hours": TRUTH, "km": gaps})
    entry = {"edges": "ties.csv", "exposure": f"{path}:hours", "unlisted": "zero"}
    entry["covariates"] = {"km": {"path": str(path), "object": "km"}}
    herd = datasets(herd=entry)["herd"]
    net = dataset_network(TIES, herd.files(tmp_path), herd.options)
    assert (net.exposure.dense(0, 4) == TRUTH).all()
    assert (net.covariates["km"].dense(0, 4) == np.nan_to_num(gaps)).all()
    assert herd.model("ergm")["exposure"] is True and "wallenius" not in herd.variants
    assert sum(str(path) in line for line in herd.checksums) == 2


def test_the_keys_of_karate_are_used(write):
    def club(**entry):
        dataset = datasets(karate=entry)["karate"]
        assert dataset.needs_reading == bool(entry)
        return dataset_network(karate(), dataset.files(ROOT), dataset.options)

    belts = write("id,belt\n" + "".join(f"{node},brown\n" for node in karate().nodes))
    assert club(nodes=str(belts)).attributes.keys() >= {"faction", "belt"}
    assert club(count="none").m == 78 and club(directed=False).m == club().m == 231
    with pytest.raises(triadic.TriadicError, match="is undirected"):
        club(directed=True)
