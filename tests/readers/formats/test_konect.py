import pytest
from support import ties

import triadic


def test_two_modes_need_no_flag(write):
    path = write("% bip unweighted\n% 6 5 2\n1 1\n2 1\n3 1\n1 2\n2 2\n4 2\n")
    net = triadic.read(path)
    assert net.n == 5 and net.meetings.names == ["1", "2"]
    assert ties(net) == {("1", "2"): 2, ("1", "3"): 1, ("2", "3"): 1, ("1", "4"): 1, ("2", "4"): 1}
    swapped = write("% bip unweighted\n1 1\n1 2\n1 3\n2 2\n2 3\n")
    assert ties(triadic.read(swapped, meetings="rows"))["2", "3"] == 2


def test_direction_size_and_weights_are_as_declared(write):
    net = triadic.read(write("% asym positive\n% 3 6 6\n1 2 5 \n2 1 5 \n3\t1 2\n"))
    assert (net.n, net.directed) == (6, True)
    assert ties(net) == {("1", "2"): 5, ("2", "1"): 5, ("3", "1"): 2}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("% sym unweighted\n% 4 3 3\n1 2\n2 3\n", "line 2: it declares 4 edges and has 2"),
        ("% sym unweighted\n% 2 3 3\n1 2\n2 4\n", "line 4: node 4"),
        ("% asym weighted\n1 2 5\n2 3 4\n", "'rating' could be the count"),
        ("% sym dynamic\n1 2 +1 5\n1 2 -1 6\n", "added and removed"),
    ],
)
def test_refusals(write, content, words):
    with pytest.raises(triadic.TriadicError, match=words):
        triadic.read(write(content))
