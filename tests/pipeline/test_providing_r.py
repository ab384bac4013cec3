"""How the workflow gets its R, and what a run does without one."""

import json
import platform
import socket
from dataclasses import asdict

import pytest
from running import edit, pending, set_up, snakemake

from triadic.core.files import read_json
from triadic.pipeline.r_state import state_for
from triadic.replication.crosscheck.finding import ARM
from triadic.replication.crosscheck.runner import FINISHED, R

pytestmark = pytest.mark.pipeline
FOUND, CHECKED = "results/software/r.json", "results/crosscheck/random.json"


@pytest.fixture
def folder(tmp_path):
    edit(set_up(tmp_path) / "config.yaml", "r: none", "r: auto")
    return tmp_path


@pytest.mark.skipif(platform.machine() in ARM, reason="conda-forge is not asked on ARM")
def test_offline_is_not_run_and_tried_again_or_an_error_if_strict(folder):
    with socket.socket() as unanswered:
        unanswered.bind(("127.0.0.1", 0))
        proxy = f"http://127.0.0.1:{unanswered.getsockname()[1]}"
        offline = {"https_proxy": proxy, "no_proxy": "", "TRIADIC_CACHE": str(folder / "cache")}
        snakemake(folder, CHECKED, **offline)
        for row in read_json(folder / CHECKED):
            assert row["status"] == "not run" and "no connection to conda-forge" in row["reason"]
        output = snakemake(folder, CHECKED, "--config", "strict=true", succeeds=False, **offline)
    assert "error: R could not be installed" in output


def test_the_installed_r_runs_and_is_recorded(r, folder):
    if not r.is_ours:
        pytest.skip("the workflow's tests hide the user's own R")
    snakemake(folder, CHECKED, "--config", "strict=true")
    rows, found = read_json(folder / CHECKED), read_json(folder / FOUND)
    assert {(row["status"], row["versions"]) for row in rows} == {("agrees", found["versions"])}
    assert not pending(folder, CHECKED)


def test_an_r_that_is_gone_or_unfinished_is_looked_for_again(tmp_path):
    record = tmp_path / "r.json"
    r = R.within(tmp_path, is_ours=True)
    record.write_text(json.dumps({"r": asdict(r), "attempt": "then"}))
    assert state_for(record, "auto")["attempt"] != "then"
    (tmp_path / FINISHED).touch()
    assert state_for(record, "auto")["attempt"] == "then"
