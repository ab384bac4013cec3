"""The manual's examples run, and print what it shows."""

import re
import shlex
import shutil

import pytest
from click.testing import CliRunner
from support import ROOT

import triadic
from triadic.cli.main import command

GUIDES = ("tutorial", "study", "effects", "pool", "timeline", "statistics", "plain")
PAGES = ["README.md", *(f"docs/{name}.md" for name in GUIDES)]


def blocks_of(page):
    return re.findall(r"```(\w+)\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)


def printed_by(script):
    output = ""
    for line in script.replace("\\\n", "").splitlines():
        if line.startswith("triadic "):
            arguments = shlex.split(line.partition(" > ")[0])[1:]
            done = CliRunner().invoke(command, arguments, catch_exceptions=False)
            assert done.exit_code == 0, done.output
            output += done.stdout
    return output


def comparable(text, script):
    """Without what depends on the optimiser's rounding, and so without the table's width.

    Those are the figures of a space, and all the figures of a tilted test.
    """
    text = re.sub(r"-?[\d.]*\d", "0", text) if re.search("--covariate|--exposure", script) else text
    text = re.sub(r"(\+ social distance) \(.*\d  ", r"\1 ", text)
    return re.sub(r"-{3,}", "", text).split()


@pytest.mark.parametrize("page", PAGES)
@pytest.mark.slow
def test_a_page_runs_and_prints_what_it_shows(page, tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "docs/example", tmp_path / "docs/example")
    monkeypatch.chdir(tmp_path)
    script, output, variables = "", "", {}
    for language, block in blocks_of(page):
        if language == "sh":
            script, output = block, printed_by(block)
        elif language == "python":
            capsys.readouterr()
            exec(block, variables)
            script, output = block, capsys.readouterr().out
        elif language == "text":
            assert comparable(block, script) == comparable(output, script)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("row", "exposure"),
    [("without `--exposure` | found, wrongly", None), ("with it | not found", True)],
)
def test_the_table_of_the_troop(row, exposure):
    files = ROOT / "docs/example"
    given = {"nodes": files / "animals.csv", "exposure": exposure and files / "watched.csv"}
    fit = triadic.fit(files / "grooming.csv", match="sex", test=199, seed=1, **given)
    assert (fit.test.verdict == "significant") == (not exposure)
    shown = "| {} | {:.2f} ({:.2f} to {:.2f}) |".format(row, *fit.ratios().iloc[0, 1:])
    assert shown in (ROOT / "docs/effects.md").read_text("utf-8")


def test_no_other_page_shows_output():
    pages = {str(path.relative_to(ROOT)) for path in ROOT.glob("docs/*.md")} - set(PAGES)
    assert not [page for page in pages if "text" in dict(blocks_of(page))]


def test_no_summary_in_the_help_is_cut_off():
    listed = CliRunner().invoke(command, ["--help"], terminal_width=80).stdout
    assert "..." not in listed.partition("Commands:")[2]
