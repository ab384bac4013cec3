import pytest

from triadic.pipeline.code import code_checksum


@pytest.mark.parametrize("opening", [b"\xef\xbb\xbf", b"# coding: latin-1\n# \xe9\n"])
def test_code_is_decoded_as_python_decodes_it(write, opening):
    assert "numpy" in code_checksum(write(opening + b"import numpy\n", "script.py"))


def test_the_library_that_reads_r_files_counts(write):
    assert "rdata" in code_checksum(write("from triadic.readers.read import read", "script.py"))


def test_code_that_is_imported_by_name_counts(write):
    """Only the null of hidden groups uses scikit-network."""
    for line in ("from triadic.inference.montecarlo import resample", "import triadic"):
        assert "sknetwork" in code_checksum(write(line, f"{len(line)}.py"))
