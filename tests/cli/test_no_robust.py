"""Turning the robust errors off leaves no jackknife to run."""

import json

import pytest
from click.testing import CliRunner
from support import CONTACTS, PEOPLE

import triadic
from triadic.cli.fit import fit
from triadic.inference import fitting, ratios
from triadic.pipeline.fits import write_fit


@pytest.fixture
def ratio(monkeypatch):
    """The library's, which has an interval by default. After it, a jackknife is an error."""
    (found,) = triadic.fit(CONTACTS, nodes=PEOPLE, match="team").to_dict()["ratios"]
    assert found["ci_low"] < found["ratio"]
    monkeypatch.delattr(ratios, "by_influence")
    monkeypatch.delattr(fitting, "jackknife")
    return found["ratio"]


@pytest.mark.parametrize("more", [[], ["--baseline"], ["--select"]])
def test_on_the_command_line(ratio, more):
    flags = [str(CONTACTS), "--nodes", str(PEOPLE), "--match", "team", "--no-robust", "--json"]
    done = CliRunner().invoke(fit, [*flags, *more], catch_exceptions=False)
    (found,) = json.loads(done.stdout)["ratios"]
    assert (found["ratio"], found["ci_low"]) == (ratio, None) and "turned off" in found["note"]


def test_in_the_pipeline(ratio, tmp_path):
    triadic.save(triadic.read(CONTACTS, PEOPLE), network := tmp_path / "net.npz")
    write_fit(network, tmp_path / "fit.json", {"match": ["team"], "robust": False})
    saved = triadic.load(tmp_path / "fit.json").known_ratios[0]
    assert (saved.ratio, saved.ci_low) == (ratio, None)
