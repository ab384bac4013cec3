import csv
import html
import json
import shutil

import numpy as np
import pandas as pd
from click.testing import CliRunner
from support import HOSTILE, ROOT, blocks

import triadic
from triadic.cli.main import command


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


def test_the_manual_names_every_flag_that_fit_lacks():
    own, shared = (
        {name for flag in command.commands[which].params for name in flag.opts}
        for which in ("timeline", "fit")
    )
    manual = (ROOT / "docs/timeline.md").read_text()
    assert "--window" in own - shared and all(flag in manual for flag in own - shared)


def test_the_manuals_example_runs_and_prints_what_it_shows(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs/example", tmp_path / "docs/example")
    monkeypatch.chdir(tmp_path)
    line, shown, code = (blocks("timeline.md", kind)[0] for kind in ("sh", "text", "python"))
    done = CliRunner().invoke(command, line.removeprefix("triadic "), catch_exceptions=False)
    assert done.exit_code == 0 and shown in done.stdout
    exec(code, {})
