"""Ids that look like one person's and are two, or the other way round."""

import pytest

import triadic


@pytest.mark.parametrize(("one", "other"), [("Renée", "Renee"), ("Łukasz Søe", "Lukasz Soe")])
def test_names_that_differ_in_accents_stay_apart(write, capsys, one, other):
    assert triadic.read(write(f"from,to\n{one},al\n{other},al\n")).n == 3
    said = capsys.readouterr().err
    assert f"such as {other!r} and {one!r}" in said


def test_marks_that_make_another_letter_are_no_accents(write, capsys):
    triadic.read(write("from,to\nかき,al\nがき,al\n"))
    assert "warning" not in capsys.readouterr().err
