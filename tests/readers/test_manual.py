"""The table that opens the manual's page on input."""

import csv
import re
import shlex

import pytest
from click.testing import CliRunner
from support import ROOT

from triadic.cli.main import command

COMMANDS = re.findall(r"\| `triadic (wsp .*)` \|", (ROOT / "docs/input.md").read_text())


@pytest.mark.parametrize(
    ("line", "edges"), list(zip(COMMANDS, (362, 8, 13, 7, 6, 3, 5), strict=True))
)
def test_what_i_have(monkeypatch, line, edges):
    monkeypatch.chdir(ROOT)
    done = CliRunner().invoke(command, shlex.split(line), catch_exceptions=False)
    assert sum(int(row["count"]) for row in csv.DictReader(done.stdout.splitlines())) == edges
