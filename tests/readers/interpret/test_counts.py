"""Which column is the count, and what else says whether a pair is tied."""

from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from support import networks, ties

import triadic


def test_every_column_of_whole_numbers_is_offered(refusal):
    said = refusal("from,to,km,age,rank,rent,calls\na,b,1.5,30,1,9,4\nb,c,2.5,40,2,8,2\n")
    assert "--count calls" in said and "--count km" not in said


def roster(yes, no):
    """All pairs of two classes, of which the neighbours in the alphabet are tied."""
    pairs = [*combinations("abcd", 2), *combinations("wxyz", 2)]
    rows = [(a, b, yes if ord(b) - ord(a) == 1 else no) for a, b in pairs]
    return pd.DataFrame(rows, columns=["from", "to", "q7"])


@pytest.mark.parametrize("words", [(True, False), ("Yes", "no"), ("Y", "N"), ("T", "F")])
def test_a_list_of_all_pairs_needs_its_answers(words):
    with pytest.raises(triadic.TriadicError, match=r"lists all pairs.*--count q7"):
        triadic.read(roster(*words))
    right = dict.fromkeys(map(tuple, ["ab", "bc", "cd", "wx", "xy", "yz"]), 1)
    graph = nx.from_pandas_edgelist(roster(*words), "from", "to", "q7")
    for data in (roster(*words), graph):
        assert ties(triadic.read(data, count="q7")) == right


def test_answers_about_something_else_get_no_word(capsys):
    events = pd.concat([roster(True, False)] * 2)
    assert triadic.read(events).m == 24
    assert triadic.read(roster(True, False)[2:8]).m == 6
    assert "warning" not in capsys.readouterr().err
    triadic.read(events.rename(columns={"q7": "is_friend"}))
    assert "--where is_friend=true" in capsys.readouterr().err


@settings(max_examples=20)
@given(networks(directed=True))
def test_a_count_for_each_direction(net):
    counts = net.adjacency.toarray()
    i, j = np.triu_indices(net.n, 1)
    table = {
        "i": i,
        "j": j,
        "out": counts[i, j],
        "in": counts[j, i],
        "age_i": 2 * i,
        "age_j": 2 * j,
    }
    found = triadic.read(pd.DataFrame(table), count="out,in", directed=True)
    assert (found.adjacency.toarray() == counts).all()
    assert found.attribute("age").values() == [str(2 * node) for node in range(net.n)]
    found = triadic.read(pd.DataFrame(table), count="out,in", directed=False)
    assert (found.adjacency.toarray() == counts + counts.T).all()


def test_two_reports_of_one_pair(write, refusal, capsys):
    text = "from,to,lent,owed\na,b,2,1\nb,a,1,2\nb,c,1,0\n"
    assert triadic.read(write(text), count="lent,owed", directed=True).m == 7
    assert "give only --count lent" in capsys.readouterr().err
    assert "--directed" in refusal(text, count="lent,owed")
    assert "neither end" in refusal(text, count="lent,to", directed=True)


def test_a_count_column_twice_and_a_word_among_counts(refusal):
    assert "'n' occurs twice" in refusal("from,to,n,n\na,b,1,2\nb,c,3,4\n")
    assert "line 3: the count 'n'" in refusal("from,to,count\na,b,3\nb,c,n\n")
