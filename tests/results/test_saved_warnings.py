"""A p-value that was saved before the test allowed for uneven nodes keeps its warning."""

import pytest
from support import ROOT

import triadic


@pytest.mark.parametrize("kind", ["fit", "explanation", "pool"])
def test_the_warning_is_shown_and_saved_again(kind, tmp_path):
    result = triadic.load(ROOT / f"tests/format1/warned_{kind}.json")
    result.save(tmp_path / "again.json")
    for each in (result, triadic.load(tmp_path / "again.json")):
        assert " ".join(str(each).split()).count("The closed share lies near") == 1
