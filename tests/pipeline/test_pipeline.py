"""The workflow, run for real on a small config. One finished run is copied for each test."""

import html
import os
import re
import shutil
import signal
import subprocess
import time

import pytest
from running import ENVIRONMENT, NAME, OWN, SNAKEMAKE, TABLE_KINDS, edit, pending, set_up, snakemake
from support import CONTACTS, PEOPLE, ROOT, run

import triadic
from triadic.core.files import read_csv, read_json, sha256

pytestmark = pytest.mark.xdist_group("pipeline")


def kinds_of(outputs):
    """Their folders. An explanation's table is made by the job that draws its figure."""
    return {path.split("/")[1] for path in outputs if "tables/explanations/" not in path}


def csv_files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.glob("results/**/*.csv")}


def state_of(folder):
    """Every file and folder of the results, with its time."""
    return {path: path.stat().st_mtime_ns for path in (folder / "results").rglob("*")}


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = set_up(tmp_path_factory.mktemp("finished"))
    (folder / "output").write_text(snakemake(folder))
    return folder


@pytest.fixture
def folder(finished, tmp_path):
    return shutil.copytree(finished, tmp_path / "run")


def test_a_whole_run(finished):
    rows = read_csv(finished / "results/replication.csv")
    assert [row["id"] for row in rows] == [
        r["id"] for r in read_csv(ROOT / "workflow/published.csv")
    ]
    assert list(rows[0]) == ["id", "published", "ours", "tolerance", "verdict", "note"]
    verdicts = {row["verdict"] for row in rows if row["id"].startswith(("karate", "example"))}
    assert verdicts == {"reproduced", "consistent"}
    assert {row["status"] for row in read_csv(finished / "results/crosscheck.csv")} == {"not run"}
    output = (finished / "output").read_text()
    assert "Against the paper" in output and "R is not installed" in output and "make r" in output
    assert output.count("steps (") == 10 and len(output.splitlines()) < 60, output
    first = read_csv(finished / "results/replicates/both.csv")[0]
    table4 = read_json(finished / "results/fits/both/ghype.json")
    assert float(first["ghype.closure"]) == table4["terms"]["closure"]["estimate"]
    assert "Nothing to be done" in snakemake(finished)


def test_datasets_are_explained_as_the_library_explains_them(finished):
    saved = read_json(finished / "results/explanations/highschool.json")
    settings = {"nodes": PEOPLE, "match": "team", "test": 19, "steps": 10, "seed": 1905}
    assert saved["nulls"] == triadic.explain(CONTACTS, **settings).to_dict()["nulls"]
    assert len(read_csv(finished / "results/tables/explanations/all.csv")) == 3 * 3
    assert list(read_json(finished / "results/tests/karate.json")) == ["ghype", "ergm"]
    page = (finished / "results/report.html").read_text()
    assert page.index("<img") < page.index("<table") < page.index("The replication</h2>")
    assert "`" not in page and "sp.ab" not in page and 'class="alert"' not in page


def test_the_report_keeps_a_hostile_name_as_text_and_inside_results(finished):
    page = (finished / "results/report.html").read_text()
    assert "<script" not in page and NAME in html.unescape(page)
    assert set(re.findall(r'(?:src|href)="(.)', page)) == {"d", "#"}
    assert "Not run, or out of date: calibration" in page and sha256(CONTACTS) in page
    assert (finished / f"results/figures/{OWN}.pdf").is_file()
    assert not [path for path in finished.rglob("*") if "<script" in str(path)]


def test_a_dataset_takes_mix_and_fitted_node_effects(folder):
    dataset = "{edges: contacts.csv, nodes: people.csv, mix: [team], xi: fitted}"
    snakemake(folder, "club", "--config", f"datasets={{club: {dataset}}}")
    fit = read_json(folder / "results/tests/club.json")["ghype"]
    assert fit["settings"]["xi"] == "fitted" and "mix:team" in fit["coefficients"]
    assert fit["test"]["resamples"] == 19
    assert "Wallenius" not in (folder / "results/tables/club.md").read_text()


def test_snakemakes_own_report_has_the_captions(folder):
    snakemake(folder, "--report", "snakemake.html")
    assert "closes one two-path" in (folder / "snakemake.html").read_text()


def test_a_changed_setting_reruns_only_what_depends_on_it(folder):
    shutil.rmtree(folder / ".snakemake")  # even without Snakemake's own records
    edit(folder / "config.yaml", "triangles:\n    nodes: 34", "triangles:\n    nodes: 30")
    outputs = pending(folder)
    assert {
        "results/replicates/triangles.csv",
        "results/tables/table4.csv",
        "results/report.html",
    } <= outputs
    assert not [
        path for path in outputs if re.search("random|both|karate|highschool|table[1235]", path)
    ]


SMALL_STUDY = """
from triadic.replication.calibration.histories import HISTORIES
from triadic.replication.calibration.scenarios import SCENARIOS

for cases in (HISTORIES, SCENARIOS):
    kept = {case.kind: name for name, case in cases.items()}.values()
    for name in cases.keys() - kept:
        del cases[name]
"""


def test_reading_the_workflow_changes_nothing_and_keeps_a_finished_study(folder, monkeypatch):
    (folder / "sitecustomize.py").write_text(SMALL_STUDY)  # one job of each kind
    monkeypatch.setitem(ENVIRONMENT, "PYTHONPATH", str(folder))
    snakemake(folder, "calibration", "report")
    assert "out of date: calibration" not in (folder / "results/report.html").read_text()
    before = state_of(folder)
    for reading in ("--dry-run", "--summary", "--lint", "--list-rules"):
        snakemake(folder, "example", reading, "--config", "seed=7")
    assert state_of(folder) == before
    shutil.rmtree(folder / ".snakemake")
    assert not pending(folder)

    # A study that is out of date leaves the report, and `all` does not run it again.
    edit(folder / "config.yaml", "networks: 1", "networks: 2")
    assert pending(folder) == {"results/report.html"}
    snakemake(folder)
    assert "out of date: calibration" in (folder / "results/report.html").read_text()


def test_a_changed_input_is_noticed_whatever_its_time(folder):
    shutil.rmtree(folder / ".snakemake")
    fit = folder / "results/fits/karate/ghype.json"
    shutil.copy2(folder / "results/fits/karate/unweighted.json", fit)
    os.utime(fit, ns=((folder / "results/networks/karate.npz").stat().st_mtime_ns + 1,) * 2)
    assert pending(folder, "karate") == {f"results/tables/table5.{kind}" for kind in TABLE_KINDS}


def test_a_new_version_of_a_package_reruns_what_uses_it(folder, tmp_path):
    shutil.rmtree(folder / ".snakemake")
    (metadata := tmp_path / "site/matplotlib-99.dist-info").mkdir(parents=True)
    (metadata / "METADATA").write_text("Name: matplotlib\nVersion: 99\n")
    outputs = pending(folder, PYTHONPATH=str(metadata.parent))
    assert kinds_of(outputs) == {"figures", "report.html"}


def test_results_with_the_recipes_of_release_0_1_are_made_again(folder):
    shutil.rmtree(folder / ".snakemake")
    for recipe in (folder / "results/recipes").rglob("*.json"):
        recipe.write_text('{"settings": {}, "code": {}}')
    assert {str(path) for path in csv_files(folder) if "data" not in path.parts} <= pending(folder)


def test_a_changed_input_file_reruns_its_dataset(folder):
    edit(folder / "people.csv", "sales", "design")
    outputs = pending(folder)
    assert f"results/tables/{OWN}.csv" in outputs and "results/replication.csv" not in outputs


def test_changed_library_code_reruns_what_imports_it(folder, tmp_path):
    copy = shutil.copytree(ROOT / "src", tmp_path / "src")
    assert not pending(folder, PYTHONPATH=str(copy))
    edit(copy / "triadic/views/figures/triadic.mplstyle", "font.size: 8", "font.size: 9")
    outputs = pending(folder, PYTHONPATH=str(copy))
    assert kinds_of(outputs) == {"figures", "report.html"}
    edit(copy / "triadic/statistics/twopaths.py", "import numpy", "# changed\nimport numpy")
    assert "results/fits/karate/ghype.json" in pending(folder, PYTHONPATH=str(copy))


def test_missing_data_is_not_run_and_the_next_run_fills_it_in(folder, finished):
    shutil.rmtree(folder / "results/data/highschool")
    (folder / "empty").mkdir()
    targets = ["highschool", "results/replication.csv"]
    assert "set TRIADIC_MIRROR" in snakemake(folder, *targets, TRIADIC_MIRROR="empty")
    rows = read_csv(folder / "results/replication.csv")
    assert all((row["verdict"] == "not run") == row["id"].startswith("highschool") for row in rows)
    assert "not run" in (folder / "results/tables/table6.md").read_text()

    snakemake(folder, *targets, "--config", "strict=true", succeeds=False, TRIADIC_MIRROR="empty")
    snakemake(folder, *targets)
    assert csv_files(folder) == csv_files(finished)
    assert not pending(folder, *targets)


def test_a_killed_run_on_one_core_resumes_to_the_same_bytes(finished, tmp_path):
    folder = set_up(tmp_path)
    edit(folder / "config.yaml", "batch: 1000", "batch: 7")
    targets = ["results/replication.csv", *(f"results/tables/table{n}.csv" for n in (4, 5, 6))]
    command = [*SNAKEMAKE, "--cores", "1", *targets]
    with subprocess.Popen(
        command, cwd=folder, env=os.environ | ENVIRONMENT, start_new_session=True
    ) as first:
        try:
            while not list(folder.glob("results/fits/*/*.json")):
                assert first.poll() is None
                time.sleep(0.02)
            os.killpg(first.pid, signal.SIGSTOP)
            assert "Another run is live" in snakemake(folder, "karate", succeeds=False)
            before = state_of(folder)
            assert "results/tables/table5.csv" in pending(folder, "karate")
            assert "digraph" in snakemake(folder, "karate", "--dag")
            assert state_of(folder) == before
        finally:
            os.killpg(first.pid, signal.SIGKILL)
    (stray := folder / "results/fits/.half.partial").write_text("{")
    snakemake(folder, *targets, cores=1)
    ours, theirs = csv_files(folder), csv_files(finished)
    joined = {path for path in ours if path.parent.parent.name != "replicates"}
    assert len(joined) == 9 and all(ours[path] == theirs[path] for path in joined)
    assert not stray.exists()


def test_a_failed_job_keeps_the_earlier_result(folder):
    earlier = (folder / f"results/networks/{OWN}.npz").read_bytes()
    edit(folder / "contacts.csv", "count\n", "count\nx,y,-1\n")
    output = snakemake(folder, OWN, succeeds=False)
    assert (
        "contacts.csv, line 2: the count '-1' is negative" in output
        and "results/previous" in output
    )
    assert "networks.smk" in output and "forking.smk" not in output
    assert (folder / f"results/previous/networks/{OWN}.npz").read_bytes() == earlier


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ("head -c 99M /dev/zero >results/fill", "No space left"),
        ("mount -o remount,ro results", "Read-only"),
    ],
)
def test_a_full_or_read_only_disk_keeps_the_results(folder, mount, fault, words):
    script = f"""mv results kept; mkdir results; mount -t tmpfs -o size=60m x results
        cp -a kept/. results; {fault}; "$@" --cores 1 --forceall karate; echo "exit $?"
        diff -r -x fill kept results && echo intact"""
    done = run(*mount, script, "-", *SNAKEMAKE, cwd=folder, **ENVIRONMENT)
    assert done.stdout.split() == ["exit", "1", "intact"]
    assert (
        words in done.stderr
        and "results are intact" in done.stderr
        and "Traceback" not in done.stderr
    )


def test_another_directory_and_config_file(folder, tmp_path):
    (folder / "config.yaml").rename(tmp_path / "study.yaml")
    edit(tmp_path / "study.yaml", "title: Karate club", "title: Dojo")
    elsewhere = ["--directory", folder.name, "--configfile", "study.yaml", "--", "karate"]
    snakemake(tmp_path, *elsewhere)
    assert "Dojo" in (folder / "results/tables/table5.md").read_text()
    assert not (tmp_path / "results").exists()


def test_unlock_clears_the_lock_of_another_host(folder):
    (folder / ".snakemake/locks").mkdir(exist_ok=True)
    note = '{"host": "another-host", "pid": 1, "flock": false}'
    (folder / ".snakemake/locks/triadic.json").write_text(note)
    assert "snakemake --unlock" in snakemake(folder, "example", succeeds=False)
    snakemake(folder, "--unlock")
    assert "Nothing to be done" in snakemake(folder, "example")


IMPORTER = """
configfile: "study.yaml"

module closure:
    snakefile: "{snakefile}"
    config: config
    prefix: "study"

use rule * from closure as closure_*

rule count_lines:
    input: "study/results/tables/table6.csv"
    output: "lines.txt"
    shell: "wc -l <{{input}} >{{output}}"
"""


def test_the_workflow_as_a_module(folder, finished):
    (folder / "config.yaml").rename(folder / "study.yaml")
    shutil.rmtree(folder / "results")
    (folder / "Snakefile").write_text(IMPORTER.format(snakefile=ROOT / "Snakefile"))
    snakemake(folder, "lines.txt", snakefile="Snakefile")
    table = "results/tables/table6.csv"
    assert (folder / "study" / table).read_bytes() == (finished / table).read_bytes()
    assert (folder / "lines.txt").is_file() and not (folder / "results").exists()
    shutil.rmtree(folder / ".snakemake")
    edit(folder / "study.yaml", "  highschool:\n", "  highschool:\n    title: Lycee\n")
    outputs = pending(folder, "lines.txt", snakefile="Snakefile")
    assert outputs == {f"results/tables/table6.{kind}" for kind in TABLE_KINDS}
