"""No file is lost or left half-done when a command writes its results."""

import os
import shutil

import pytest
from support import CONTACTS

from triadic.cli.outputs import check_outputs
from triadic.errors import TriadicError


def test_an_input_is_not_replaced_under_another_name(tmp_path):
    """A hard link stands in for a disk that ignores letter case."""
    shutil.copy(CONTACTS, given := tmp_path / "contacts.csv")
    os.link(given, other := tmp_path / "other.csv")
    with pytest.raises(TriadicError, match="already uses"):
        check_outputs([str(given)], [str(other)])


def test_an_output_that_is_a_folder_is_refused_before_the_work(tmp_path):
    with pytest.raises(TriadicError, match="is a folder"):
        check_outputs([], [], report=str(tmp_path))
