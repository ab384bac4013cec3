"""Ids that look like one person's and are two, or the other way round."""

import numpy as np
import pandas as pd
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


LONG = np.random.default_rng(1).integers(10**17, 2 * 10**18, 6).tolist()
ROUNDINGS = {
    "a spreadsheet's display": lambda n: f"{n:.5E}",
    "the same, in Germany": lambda n: f"{n:.5E}".replace(".", ","),
    "a spreadsheet's 15 digits": lambda n: str(n)[:15].ljust(len(str(n)), "0"),
    "R": lambda n: f"{n:.14e}",
    "pandas": lambda n: repr(float(n)),
    "a float made whole again": lambda n: str(int(float(n))),
    "awk, of shorter ids": lambda n: f"{n // 10**10:g}",
}


@pytest.mark.parametrize("rounding", ROUNDINGS)
def test_one_column_of_rounded_ids(write, capsys, rounding):
    rows = [f"{a}\t{ROUNDINGS[rounding](b)}" for a, b in zip(LONG, LONG[::-1], strict=True)]
    path = write("\n".join(["from\tto", *rows, f"{LONG[0]}\t7"]))
    for options in ({}, {"meetings": "from"}):
        triadic.read(path, **options)
        assert "lost their last digits" in capsys.readouterr().err


def test_long_ids_in_a_column_of_floats(capsys):
    triadic.read(pd.DataFrame({"from": LONG, "to": [*LONG[1:], None]}))
    assert "lost their last digits" in capsys.readouterr().err


@pytest.mark.parametrize("ids", [LONG, ["1e+05", "1.2e+07", "7"], ["1.25e+02", "3e+00", "7"]])
def test_whole_ids_get_no_warning(capsys, ids):
    net = triadic.read(pd.DataFrame({"from": ids, "to": np.roll(ids, 1)}))
    assert net.n == len(ids) and "warning" not in capsys.readouterr().err


def test_a_final_period_makes_a_twin(write, capsys):
    assert triadic.read(write("source,target\nal,bo\nal.,cy\n")).n == 4
    assert "such as 'al' and 'al.'" in capsys.readouterr().err
