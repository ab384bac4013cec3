import json
import zipfile
from dataclasses import replace

import numpy as np
import pytest
from support import ROOT, as_rows, ties

import triadic
from triadic.core.archive import RECORD
from triadic.core.network import Attribute, Meetings, Network

SAMPLE = ROOT / "tests/format2/network.npz"


def lunches():
    teams = {"team": Attribute.of(["red", "red", None, "blue"])}
    people = Network.from_edges(["al", "bo", "cy", "di"], [], [], [], attributes=teams)
    meetings = Meetings.of(["mon", "tue", "wed"], [0, 0, 0, 1, 1, 2], [0, 1, 2, 0, 1, 3])
    return people.with_meetings(meetings)


def saved_format(path):
    return json.loads(zipfile.ZipFile(path).read(RECORD))["format"]


def test_only_a_network_with_meetings_is_saved_in_format_2(tmp_path):
    net = lunches()
    triadic.save(net, tmp_path / "with.npz")
    triadic.save(net.with_edges(*net.edges()), tmp_path / "without.npz")
    assert [saved_format(tmp_path / name) for name in ("with.npz", "without.npz")] == [2, 1]
    assert triadic.load(tmp_path / "with.npz").checksum == net.checksum
    assert triadic.load(tmp_path / "without.npz").meetings is None


def watched():
    """Al and Cy could not meet, and the distance between Bo and Cy is unknown."""
    net = Network.from_edges(["al", "bo", "cy"], [0, 1], [1, 2], [2, 1])
    km = as_rows([[0, 3, 4], [3, 0, np.nan], [4, np.nan, 0]])
    return replace(
        net, covariates={"km": km}, exposure=as_rows([[0, 5, 0], [5, 0, 0.5], [0, 0.5, 0]])
    )


@pytest.mark.parametrize("fields", [{"exposure": None}, {"covariates": {}}])
def test_an_exposure_or_an_unknown_value_needs_format_3(tmp_path, fields):
    triadic.save(replace(watched(), **fields), tmp_path / "net.npz")
    assert saved_format(tmp_path / "net.npz") == 3


def test_format_3_keeps_the_meetings(tmp_path):
    triadic.save(net := replace(lunches(), exposure=as_rows(1 - np.eye(4))), tmp_path / "net.npz")
    assert triadic.load(tmp_path / "net.npz").checksum == net.checksum


def test_format_3_still_opens():
    net, right = triadic.load(ROOT / "tests/format3/network.npz"), watched()
    assert ties(net) == ties(right)
    np.testing.assert_equal([net.exposure, net.covariates], [right.exposure, right.covariates])


def test_format_2_still_opens():
    net = triadic.load(SAMPLE)
    assert ties(net) == {("al", "bo"): 2, ("al", "cy"): 1, ("bo", "cy"): 1}
    assert net.meetings.names == ["mon", "tue", "wed"]
    assert net.meetings.members.start.tolist() == [0, 3, 5, 6]
    assert net.meetings.members.node.tolist() == [0, 1, 2, 0, 1, 3]
    assert net.attribute("team").values() == ["red", "red", None, "blue"]


@pytest.mark.parametrize(
    ("change", "words"), [({"format": 4}, "Upgrade"), ({"meetings": ["mon"]}, "damaged")]
)
def test_a_newer_or_damaged_network_is_refused(tmp_path, change, words):
    with zipfile.ZipFile(SAMPLE) as old, zipfile.ZipFile(tmp_path / "new.npz", "w") as new:
        for name in old.namelist():
            content = old.read(name)
            if name == RECORD:
                content = json.dumps(json.loads(content) | change)
            new.writestr(name, content)
    with pytest.raises(triadic.TriadicError, match=words):
        triadic.load(tmp_path / "new.npz")
