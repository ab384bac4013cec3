import pytest
from hypothesis import given, settings
from scipy import io as scipy_io
from support import networks, ties

import triadic

BANNER = "%%MatrixMarket matrix coordinate "


@pytest.mark.slow
@settings(max_examples=20)
@given(networks())
def test_what_scipy_writes_reads_back(scratch, net):
    counts = net.adjacency
    symmetric = not (counts != counts.T).nnz
    for matrix in (counts, counts.toarray(), counts.astype(float)):
        for symmetry in ["general"] + ["symmetric"] * symmetric:
            with open(scratch, "wb") as stream:
                scipy_io.mmwrite(stream, matrix, symmetry=symmetry)
            found = triadic.read(scratch)
            assert (found.adjacency != counts).nnz == 0 and found.directed != symmetric


def test_as_the_network_repository_writes_them(write):
    weighted = write("%MatrixMarket matrix coordinate pattern symmetric\n4 4 2\n2 1 5\n3 2 2\n")
    assert ties(triadic.read(weighted)) == {("1", "2"): 5, ("2", "3"): 2}
    assert triadic.read(write(f"{BANNER}pattern symmetric\n%4 4 2\n2 1\n3 2\n")).n == 4


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("integer general\n3 3 2\n1 2 1\n2 3 2.5\n", "line 4: the count '2.5'"),
        ("integer general\n3 3 3\n1 2 1\n2 3 2\n", "line 2: it declares 3 entries and has 2"),
        ("integer general\n%\n3 3 1\n1 4 1\n", "line 4: node 4"),
        ("integer symmetric\n3 3 2\n2 1 1\n1 2 1\n", "line 4: a symmetric matrix lists each"),
        ("pattern general\n3 4 1\n1 4\n", "--meetings"),
        ("pattern general\n3000000000 3000000000 1\n1 4\n", "far more"),
        ("complex hermitian\n3 3 1\n1 2 1 1\n", "line 1: only a general or symmetric"),
    ],
)
def test_refusals(refusal, content, words):
    assert words in refusal(BANNER + content)
