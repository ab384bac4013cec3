"""The workflow in an empty folder: from the checkout, from a fork and from the wheel."""

import random
import re
import shutil
import sys
import zipfile
from pathlib import Path

import pytest
from running import ENVIRONMENT, SNAKEMAKE, edit, pending, set_up, snakemake
from support import CONTACTS, PEOPLE, ROOT, run

import triadic
from triadic.core.files import read_csv, sha256

pytestmark = pytest.mark.pipeline


def test_a_dataset_with_a_window_gets_its_timeline(tmp_path):
    folder = set_up(tmp_path)
    rng = random.Random(1)
    rows = [(*rng.sample(range(20), 2), rng.randrange(5)) for _ in range(500)]
    (folder / "waves.csv").write_text(
        "from,to,wave\n" + "".join(f"{i},{j},{t}\n" for i, j, t in rows)
    )
    dataset = "waves: {edges: waves.csv, window: 1, models: [ghype]}"
    edit(folder / "config.yaml", "datasets:\n", f"datasets:\n  {dataset}\n")
    assert "results/figures/timeline/waves.png" in pending(folder, "report")
    snakemake(folder, "results/tables/timeline/waves.md")
    saved = triadic.load(folder / "results/timelines/waves.json")
    direct = triadic.timeline(folder / "waves.csv", 1, test=19, steps=10, seed=1905)
    assert saved.to_dict() == direct.to_dict()
    assert saved.to_dict()["answer"] in (folder / "results/tables/timeline/waves.md").read_text()


def test_a_new_dataset_learns_its_checksums_from_its_first_run(tmp_path):
    folder = set_up(tmp_path)
    dataset = "  club:\n"
    for role, source in (("edges", CONTACTS), ("nodes", PEOPLE)):
        (folder / role).mkdir()
        address = shutil.copy(source, folder / role / "content").as_uri()
        dataset += f"    {role}:\n      url: {address}\n"
    edit(folder / "config.yaml", "datasets:\n", f"datasets:\n{dataset}")
    target, online = "results/networks/club.npz", {"TRIADIC_MIRROR": ""}
    summary = snakemake(folder, target, **online).partition("The results are in")[0]
    told = re.findall(r"checks (\S+), .* (sha256: \w+)", summary)
    assert [line for _, line in told] == [f"sha256: {sha256(each)}" for each in (CONTACTS, PEOPLE)]
    assert not pending(folder, target, **online)

    for address, line in told:
        edit(folder / "config.yaml", address, f"{address}\n      {line}")
    shutil.rmtree(folder / "edges")  # it is not fetched again
    assert "sha256" not in snakemake(folder, target, "--config", "strict=true", **online)
    assert triadic.load(folder / target).checksum == triadic.read(CONTACTS, PEOPLE).checksum


def test_only_the_downloads_read_settings_that_are_not_params():
    readers = [s.name for s in ROOT.glob("scripts/*.py") if "snakemake.config" in s.read_text()]
    assert sorted(readers) == ["download.py", "provide_r.py"]


@pytest.mark.parametrize(
    ("fault", "words"),
    [("head -c 9M /dev/zero >fill", "No space left"), ("mount -o remount,ro .", "Read-only")],
)
def test_a_bad_disk_under_the_whole_folder_is_refused_plainly(tmp_path, mount, fault, words):
    script = f"""mkdir disk; mount -t tmpfs -o size=2m x disk; cd disk; cp "$0" .
        {fault} 2>/dev/null; "$@" --cores 1 example"""
    done = run(*mount, script, ROOT / "config.yaml", *SNAKEMAKE, cwd=tmp_path, **ENVIRONMENT)
    assert done.returncode == 1 and "Traceback" not in done.stderr
    assert re.search(f"^error: .*{words}.*results are intact", done.stderr, re.M)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """The wheel, unpacked."""
    folder = tmp_path_factory.mktemp("wheel")
    built = run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=ROOT)
    assert built.returncode == 0, built.stderr
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder / "site")
    return str(folder / "site")


def test_the_wheel_carries_the_workflow(site, tmp_path):
    target = "results/tables/table3.csv"
    command = [sys.executable, "-m", "triadic", "reproduce", "out", "--", target]
    done = run(*command, cwd=tmp_path, PYTHONPATH=site, **ENVIRONMENT)
    assert done.returncode == 0, done.stderr
    assert str(Path("site/triadic/project")) in done.stderr
    assert read_csv(tmp_path / "out" / target)[0] == {
        "node": "a",
        "a": "",
        "b": "9",
        "c": "4",
        "d": "8",
    }


def test_the_wheel_carries_the_profiles(site, tmp_path):
    pytest.importorskip("snakemake_executor_plugin_slurm", reason="needs the extra `cluster`")

    def planned(*arguments):
        command = [sys.executable, "-m", "triadic", "reproduce", "out", "--", *arguments]
        command += ["--quiet", "host", "--dry-run", "results/fits/karate/ghype.json"]
        done = run(*command, cwd=tmp_path, PYTHONPATH=site, **ENVIRONMENT)
        assert done.returncode == 0, done.stderr
        return done.stdout + done.stderr

    assert re.search(
        "resources: .*mem_mb=1000,.*runtime=10", planned("--profile", "profiles/slurm")
    )
    edit(tmp_path / "out/profiles/slurm/config.yaml", "# slurm_partition", "slurm_partition")
    assert "slurm_partition=short" in planned("--prof", "profiles/slurm")
