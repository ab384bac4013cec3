import json
import zipfile

import pytest
from support import ROOT, ties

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


def test_format_2_still_opens():
    net = triadic.load(SAMPLE)
    assert ties(net) == {("al", "bo"): 2, ("al", "cy"): 1, ("bo", "cy"): 1}
    assert net.meetings.names == ["mon", "tue", "wed"]
    assert net.meetings.members.start.tolist() == [0, 3, 5, 6]
    assert net.meetings.members.node.tolist() == [0, 1, 2, 0, 1, 3]
    assert net.attribute("team").values() == ["red", "red", None, "blue"]


@pytest.mark.parametrize(
    ("change", "words"), [({"format": 3}, "Upgrade"), ({"meetings": ["mon"]}, "damaged")]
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
