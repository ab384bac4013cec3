import numpy as np
import pandas as pd
import pytest
from graphs import names
from hypothesis import given, settings
from support import networks, ties

import triadic

TRIANGLE = {("al", "bo"): 1, ("al", "cy"): 2, ("bo", "cy"): 3}


@settings(max_examples=20)
@given(networks())
def test_tables_from_pandas_under_a_header_read_back(scratch, net):
    table = pd.DataFrame(net.adjacency.toarray(), names(net), names(net))
    listed = pd.DataFrame(np.transpose(net.adjacency.nonzero()) + 1).assign(n=net.rows.value)
    for header, body in (
        ("labels embedded", table.to_csv(sep=" ")),
        ("format = edgelist1", listed.to_csv(header=False, index=False)),
    ):
        scratch.write_text(f"dl n={net.n} {header}\ndata:\n{body}", encoding="utf-8")
        assert (triadic.read(scratch).adjacency != net.adjacency).nnz == 0


@pytest.mark.parametrize(
    "content",
    [
        "DL N = 3\nLABELS:\nal,bo\ncy\nDATA:\n0 1 2 1 0\n3 2 3 0",
        "dl n 3 diagonal absent\nlabels: al bo cy\ndata: 1 2 1 3 2 3",
        "dl n=3 format=lowerhalf diagonal=absent\nlabels:\nal bo cy\ndata:\n1\n2 3",
        "dl n=3\nlabels:\nal bo cy\nformat=uh\ndata:\n0 1 2\n0 3\n0",
        "dl n=3 labels embedded\ndata:\ncy al bo\nAL 2 0 1\nBo 3 1 0\ncy 0 2 3",
        "dl n=3 format=el1\nlabels embedded:\ndata:\n"
        "al bo\nBO al\nal cy 2\ncy al 2\nbo cy 3\ncy bo 3",
    ],
)
def test_layouts(write, content):
    assert ties(triadic.read(write(content))) == TRIANGLE


def test_several_matrices_and_two_modes(write, refusal):
    content = "dl n=4 nm=2 format=nodelist1\nmatrix labels:\nx y\ndata:\n1 2\n!\n1 2 3\n3 1\n"
    assert "2 matrices: (1) x, (2) y" in refusal(content)
    net = triadic.read(write(content), pick="y")
    assert (net.n, ties(net)) == (4, {("1", "2"): 1, ("1", "3"): 1, ("3", "1"): 1})
    events = "dl nr=3, nc=2\nrow labels:\nal bo cy\ndata:\n1 1\n1 1\n0 1\n"
    assert "--meetings" in refusal(events)
    assert ties(triadic.read(write(events), meetings="columns"))["al", "bo"] == 2


@pytest.mark.parametrize(
    ("rest", "words"),
    [
        ("data:\n0 1 1\n1 0 1\n", "declares 9 values and has 6"),
        ("format=blockmatrix\ndata:\n", "blockmatrix is not read"),
        ("format=edgelist1\ndata:\n1 2\n1 4\n", "line 5: '4' is not among"),
        ("labels:\na b\ndata:\n", "labels are more or fewer"),
        ("datafile x.dat\n", "no `data:`"),
    ],
)
def test_refusals(refusal, rest, words):
    assert words in refusal(f"dl n=3\n{rest}")
