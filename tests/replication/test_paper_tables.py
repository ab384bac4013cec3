"""The paper's tables, in the paper's layout."""

import triadic
from triadic.replication.tables import case_table, synthetic_table
from triadic.results.saved import NotRun


def test_a_case_study_has_one_number_in_a_cell_and_the_papers_order(karate):
    ghype = triadic.fit(karate, match="faction", match_base=10)
    ergm = triadic.fit(karate, model="ergm", match="faction")
    table = case_table({"ergm": ergm, "ghype": ghype}, "Club")
    rows = {label: cells for label, *cells in table.rows}
    assert list(rows)[:6] == ["nonzero", "sum", "degree", "closure", "match:faction", "AIC"]
    assert rows["match:faction"][3:5] == ["1.090***", "(0.104)"] and rows["AIC"][3] == "674.7"


def test_a_fit_that_was_not_run_keeps_its_columns(karate):
    fits = {"ergm": NotRun("No file."), "ghype": triadic.fit(karate)}
    for table in (case_table(fits, "Club"), synthetic_table({"random": fits})):
        assert "not run" in table.to_text() and table.notes[-1].endswith("No file.")
        assert {len(row) for row in table.rows} == {len(table.header)}


def test_table_4_has_the_robust_errors(karate):
    fits = {model: triadic.fit(karate, model=model, robust=True) for model in ("ergm", "ghype")}
    table = synthetic_table({"random": fits})
    assert table.header[-1] == "robust SE"
    assert table.rows[-1][-1] == f"({fits['ghype'].terms['closure']['robust_se']:.3f})"
