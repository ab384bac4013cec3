import numpy as np
import pytest
from scipy import io, sparse

import triadic

COUNTS = np.array([[0, 1, 2], [0, 0, 3], [4, 0, 0.0]])


@pytest.mark.parametrize("kind", [np.array, sparse.csc_array])
def test_a_matrix_beside_text(tmp_path, kind):
    beside = {"about": "calls in May", "who": ["al", "bo", "cy"], "age": [7, 8, 9], "n": 3}
    io.savemat(path := tmp_path / "x.mat", {**beside, "A": kind(COUNTS)}, do_compression=True)
    assert (triadic.read(path, directed=True).adjacency.toarray() == COUNTS).all()


def test_several_matrices_none_and_damage(tmp_path, refusal):
    io.savemat(path := tmp_path / "x.mat", {"A": COUNTS, "S": {"title": "twice", "B": 2 * COUNTS}})
    assert triadic.read(path, pick="S/B", directed=True).m == 20
    assert "(1) A, (2) S/B" in refusal(path.read_bytes())
    assert "is damaged" in refusal(path.read_bytes()[:-9])
    io.savemat(path, {"about": "nothing"})
    assert "no variable is a matrix" in refusal(path.read_bytes())
    assert "-v7" in refusal(b"MATLAB 7.3 MAT-file, Platform")
