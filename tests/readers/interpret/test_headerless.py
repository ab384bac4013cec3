import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ties

import triadic


@pytest.mark.slow
@given(st.integers(0, 10**6), st.booleans())
def test_a_list_without_a_header_is_read_rightly_or_refused(tmp_path_factory, seed, events):
    rng = np.random.default_rng(seed)
    graph = nx.barabasi_albert_graph(int(rng.integers(8, 60)), 2, seed=seed)
    rows = [(i, j, rng.integers(1, rng.choice([4, 50]))) for i, j in graph.edges]
    lines = [(t, i, j) for i, j, n in rows for t in range(n)] if events else rows
    np.savetxt(path := tmp_path_factory.getbasetemp() / "bare.txt", lines, "%d")
    try:
        net = triadic.read(path)
    except triadic.TriadicError as error:
        assert "--columns" in str(error)
    else:
        assert ties(net) == {tuple(sorted((str(i), str(j)))): n for i, j, n in rows}
