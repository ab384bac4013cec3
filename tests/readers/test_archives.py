import bz2
import gzip
import io
import tarfile
import zipfile

import numpy as np
import pandas as pd
import pytest
from forms import CLEAN, FRAME, TIES, written
from support import ties

import triadic
from triadic.readers.opening import archives, size_limits


def tarred(members, mode="w:gz"):
    def save(stream):
        with tarfile.open(fileobj=stream, mode=mode) as archive:
            for name, text in members.items():
                entry = tarfile.TarInfo(name)
                entry.size = len(text.encode())
                archive.addfile(entry, io.BytesIO(text.encode()))

    return written(save)


@pytest.mark.parametrize("mode", ["w", "w:gz", "w:bz2", "w:xz"])
def test_tar_archives_without_their_notes(write, mode):
    members = {"./x/README.x": "about", "./x/meta.x": "a: b", "./x/._out.x": "", "./x/out.x": CLEAN}
    assert ties(triadic.read(write(tarred(members, mode)))) == TIES


def test_bzip2_at_every_level(write):
    for level in range(1, 10):
        assert ties(triadic.read(write(bz2.compress(CLEAN.encode(), level)))) == TIES


def test_picking_a_member_and_a_network_in_it(write, refusal):
    two = "*Vertices 3\n*Edges :1\n1 2\n*Edges :2\n1 2 7\n"
    content = tarred({"data/a.csv": CLEAN, "data/b.paj": two})
    assert "2 files: (1) a.csv, (2) b.paj" in refusal(content)
    assert ties(triadic.read(write(content), pick="a.csv")) == TIES
    assert "--pick b.paj:1" in refusal(content, pick="b.paj")
    assert triadic.read(write(content), pick="b.paj:2").m == 7


def test_what_swells_too_far_or_is_cut_short(refusal, monkeypatch):
    assert "truncated" in refusal(tarred({"a.csv": CLEAN * 99}, "w")[:900])
    monkeypatch.setattr(archives, "ALWAYS_UNPACKED", 10**5)
    assert "unpacks to over" in refusal(gzip.compress(b"0" * 10**6))


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (b"MATLAB 5.0 MAT-file, Platform", "MATLAB"),
        (written(FRAME.to_pickle), "pickle"),
        (written(FRAME.to_feather), "Feather"),
        (written(lambda stream: np.save(stream, np.eye(3))), "NumPy"),
        ("digraph G {\na -> b\n}", "Graphviz"),
        ("nodedef>name VARCHAR\na\n", "GDF"),
        ('<?xml version="1.0"?><DynamicNetwork/>', "neither GraphML nor GEXF"),
        ("version https://git-lfs.github.com/spec/v1\nsize 12\n", "git lfs pull"),
    ],
    ids=range(8),
)
def test_formats_that_are_not_read_are_named(refusal, content, name):
    assert name in refusal(content)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("#TYPE multiplex\n#EDGES\nal,bo,talk\n", "multinet"),
        ("-- by hand\n#LAYERS\ntalk,DIRECTED\n\n#EDGES\nal,bo,talk\n", "multinet"),
        ("#ACTORS\nal\nbo\n#EDGES\nal,bo,talk\n", "multinet"),
        ("FN ISI Export Format\nVR 1.0\nPT J\nAU Orr, K\n", "Web of Science"),
        ("TY  - JOUR\nAU  - Orr, K\n", "RIS"),
        ("% mine\n@article{orr,\n  author = {Orr, K},\n}\n", "BibTeX"),
    ],
)
def test_text_formats_that_we_do_not_read(refusal, text, words):
    assert words in refusal(text) and "xport" in refusal(text)


def test_a_small_file_of_very_many_rows_is_refused_with_its_cause(write, monkeypatch):
    monkeypatch.setattr(size_limits, "MANY_ROWS", 50_000)
    rows = b"source,target\n" + b"a,b\nb,c\nc,a\n" * 100_000
    table = pd.read_csv(plain := write(rows))
    for packed in (gzip.compress(rows), table.to_parquet(compression="gzip")):
        with pytest.raises(triadic.TriadicError, match=r"unpack to 300,00\d rows"):
            triadic.read(write(packed, "packed"))
    assert triadic.read(plain).m == 300_000


def test_one_network_of_each_file_makes_the_waves(write):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for wave in (1, 2):
            nets = (f"*Vertices 3\n*Edges\n1 2 {count}\n2 3 1\n" for count in (100, 10 * wave))
            archive.writestr(f"wave{wave}.paj", "".join(nets))
    events = triadic.read(write(packed.getvalue()), pick="all:2").timed()
    assert sorted(zip(events.time, events.count, strict=True)) == [(1, 1), (1, 10), (2, 1), (2, 20)]


def test_a_sheet_is_picked_by_its_number_too(tmp_path, capsys):
    with pd.ExcelWriter(path := tmp_path / "book.xlsx") as book:
        for title, count in (("calls", 1), ("visits", 5)):
            edges = pd.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "n": count})
            edges.to_excel(book, sheet_name=title, index=False)
    assert triadic.read(path, pick=2).m == triadic.read(path, sheet="visits").m == 10
    assert "book.xlsx (visits)" in capsys.readouterr().err
    with pytest.raises(triadic.TriadicError, match=r"\(1\) calls, \(2\) visits.*--sheet 1"):
        triadic.read(path)
