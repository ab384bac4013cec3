"""The report's comparison with the paper, and its closing facts."""

from support import ROOT

from triadic.core.files import read_csv
from triadic.replication.machine import time_sentence
from triadic.replication.sections import published
from triadic.views.layout.table import Marked


def verdicts_where(verdict):
    rows = read_csv(ROOT / "workflow/published.csv")
    return {row["id"]: row | {"ours": "12.345678", "verdict": verdict} for row in rows}


def cells_of(verdicts):
    tables = [published.synthetic_table(verdicts, ""), published.text_table(verdicts)]
    tables += [published.case_table(verdicts, name, "") for name in ("karate", "highschool")]
    tables += [published.partners_table(verdicts, name, "") for name in ("sp", "wsp")]
    return [cell for table in tables for row in table.rows for cell in row]


def test_every_published_number_has_a_place_and_is_marked_only_if_it_differs():
    verdicts = verdicts_where("consistent")
    assert not [cell for cell in cells_of(verdicts) if "†" in cell]
    for name, row in verdicts.items():
        cells = cells_of(verdicts | {name: row | {"verdict": "differs"}})
        assert any(isinstance(cell, Marked) for cell in cells), name


def test_ours_stands_beside_the_papers_number_with_its_decimals():
    verdicts = verdicts_where("consistent")
    verdicts["karate.ergm.closure"]["verdict"] = "differs"
    verdicts["karate.ghype.closure"] |= {"verdict": "not run", "ours": ""}
    table = published.case_table(verdicts, "karate", "")
    assert ["closure", "-0.016", "12.346†", "-0.160", "not run"] in table.rows
    assert "<mark>12.346†</mark>" in table.to_html()


def test_the_run_time_counts_the_latest_run_of_each_finished_job(tmp_path):
    assert "not known" in time_sentence(tmp_path)
    (tmp_path / "a.log").write_text("Done in 500.00 s, with\nDone in 30.00 s, with\n")
    (tmp_path / "b.log").write_text("Done in 60.00 s, with\n")
    (tmp_path / "c.log").write_text("error: it failed\n")
    words = time_sentence(tmp_path)
    assert "2 finished jobs" in words and "1.5 minutes" in words and "60 seconds" in words
