import csv
import html
import json

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner
from support import HOSTILE

import triadic
from triadic.cli.main import command


@pytest.mark.slow
def test_every_output_holds_the_librarys_result(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ends = np.random.default_rng(1).integers([20, 20, 45], size=(3000, 3))
    pd.DataFrame(ends, columns=["from", "to", "wave"]).to_csv("e.csv", index=False)
    pd.DataFrame({"id": range(20), HOSTILE: list("ab") * 10}).to_csv("<b>.csv", index=False)
    flags = ["--nodes", "<b>.csv", "--match", HOSTILE, "--test", "3", "--seed", "1", "--steps", "2"]
    flags += ["--json", "--plot", "t.svg", "--report", "page.html"]
    flags += [f"--output=t.{kind}" for kind in ("csv", "md", "tex", "txt")]
    done = CliRunner().invoke(command, ["timeline", "e.csv", *flags], catch_exceptions=False)
    result = triadic.timeline("e.csv", nodes="<b>.csv", match=HOSTILE, test=3, seed=1, steps=2)
    assert json.loads(done.stdout) == result.to_dict()

    rows = list(csv.DictReader((tmp_path / "t.csv").read_text().splitlines()))
    assert [float(row["closure"]) for row in rows[:45]] == [w.closure for w in result.windows]
    assert float(rows[45]["estimate"]) == result.terms["closure"]["estimate"]
    assert float(rows[-1]["permutation_p"]) == result.test.p
    assert float(rows[-2]["arrow_p"]) == result.arrow.p and rows[-2]["verdict"] == result.verdict
    for name in ("t.md", "t.tex", "t.txt", "page.html"):
        words = " ".join((tmp_path / name).read_text().split())
        for part in ("first and last 20 windows", "are not calibrated", "change over time"):
            assert part in words
    page = (tmp_path / "page.html").read_text()
    assert "<script" not in page and "<b>.csv" not in page and HOSTILE in html.unescape(page)
    assert f"\nmatch: {HOSTILE}\n" in html.unescape(page)  # and not as a Python tuple
    assert "\\input" not in (tmp_path / "t.tex").read_text()
    assert "closure coefficient" in (tmp_path / "t.svg").read_text()
