import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from support import as_rows

from triadic.core.network import Attribute, Meetings, Network


def attending(incidence):
    return Meetings.of([f"m{k}" for k in range(len(incidence))], *np.nonzero(incidence))


@given(st.integers(0, 10**6), st.integers(3, 12), st.integers(0, 9), st.floats(0, 1))
def test_counts_are_numbers_of_shared_meetings(seed, n, meetings, density):
    incidence = (np.random.default_rng(seed).random((meetings, n)) < density).astype(int)
    shared = np.triu(incidence.T @ incidence, 1)
    plain = Network.from_edges(n, *np.nonzero(shared), shared[np.nonzero(shared)])
    net = plain.with_meetings(attending(incidence))
    for found, right in zip(net.rows, plain.rows, strict=True):
        assert found.tolist() == right.tolist() and found.dtype == right.dtype


def test_meetings_keep_the_attributes_and_other_edges_drop_the_meetings():
    teams = {"team": Attribute.of("aab")}
    meetings = attending([[1, 1, 1], [0, 1, 1]])
    net = Network.from_edges(3, [0], [1], [5], True, teams).with_meetings(meetings)
    assert (net.meetings, net.attributes, net.directed, net.m) == (meetings, teams, False, 4)
    assert net.with_edges(*net.edges()).meetings is None


def test_the_checksum_tells_one_meeting_of_three_from_three_of_two():
    triangle = Network.from_edges(3, [0, 0, 1], [1, 2, 2], [1, 1, 1])
    together = triangle.with_meetings(attending([[1, 1, 1]]))
    apart = triangle.with_meetings(attending(1 - np.eye(3)))
    assert len({triangle.checksum, together.checksum, apart.checksum}) == 3
    assert together.with_edges(*together.edges()).checksum == triangle.checksum


@given(st.integers(0, 10**6), st.integers(1, 9), st.sampled_from([0, 0.3, 0.9, 1]))
def test_a_pair_is_looked_up_in_rows_of_any_density(seed, n, density):
    rng = np.random.default_rng(seed)
    matrix = rng.random((n, n)) * (rng.random((n, n)) < density)
    i, j = rng.integers(n, size=(2, 50))
    assert as_rows(matrix).at(i, j).tolist() == matrix[i, j].tolist()
