"""The workflow, run for real on a small config. One finished run is copied for each test."""

import html
import os
import random
import re
import shutil
import signal
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import pytest
import yaml
from support import CONTACTS, HOSTILE, PEOPLE, ROOT, run

import triadic
from triadic.core.files import read_csv, read_json, sha256
from triadic.pipeline.datasets import safe_name

pytestmark = pytest.mark.xdist_group("pipeline")
NAME = f"../{HOSTILE}"
OWN = safe_name(NAME)
SNAKEMAKE = [sys.executable, "-m", "snakemake", "--snakefile", ROOT / "Snakefile"]
TABLE_KINDS = ("csv", "md", "tex", "html")
ENVIRONMENT = {"TRIADIC_MIRROR": "mirror", "R_HOME": "no-r-here"}


def snakemake(folder, *arguments, cores=2, succeeds=True, snakefile=SNAKEMAKE[-1], **environment):
    command = [*SNAKEMAKE[:-1], snakefile, "--cores", cores, *arguments]
    done = run(*command, cwd=folder, **ENVIRONMENT | environment)
    output = done.stdout + done.stderr
    assert (done.returncode == 0) == succeeds and "Traceback" not in output, output
    return output


def pending(folder, *arguments, **environment):
    """The outputs that a run would make."""
    output = snakemake(folder, "--dry-run", "--quiet", "host", "--", *arguments, **environment)
    return set(
        re.findall(r"results/[\w/.-]+", " ".join(re.findall(r"^ +output: .*", output, re.M)))
    )


def kinds_of(outputs):
    """Their folders. An explanation's table is made by the job that draws its figure."""
    return {path.split("/")[1] for path in outputs if "tables/explanations/" not in path}


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


def csv_files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.glob("results/**/*.csv")}


def state_of(folder):
    """Every file and folder of the results, with its time."""
    return {path: path.stat().st_mtime_ns for path in (folder / "results").rglob("*")}


def set_up(folder):
    """The example network stands in for the high school, which the project may not contain."""
    (folder / "mirror").mkdir()
    for source in (CONTACTS, PEOPLE):
        shutil.copy(source, folder)
        shutil.copy(source, folder / "mirror")
    files = {
        role: {"url": f"file:///absent/{source.name}", "sha256": sha256(source)}
        for role, source in (("edges", CONTACTS), ("nodes", PEOPLE))
    }
    config = yaml.safe_load((ROOT / "config.yaml").read_text())
    config |= {"replicates": 12, "test": {"resamples": 19, "steps": 10}}
    config["calibration"] = {"networks": 1}
    config["datasets"] = {
        "karate": config["datasets"]["karate"],
        "highschool": files | {"match": ["team"]},
        NAME: {
            "edges": "contacts.csv",
            "nodes": "people.csv",
            "match": ["team"],
            "models": ["ergm"],
        },
    }
    (folder / "config.yaml").write_text(yaml.safe_dump(config))
    return folder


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


def test_only_the_download_reads_settings_that_are_not_params():
    readers = [s.name for s in ROOT.glob("scripts/*.py") if "snakemake.config" in s.read_text()]
    assert readers == ["download.py"]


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
    assert (folder / f"results/previous/networks/{OWN}.npz").read_bytes() == earlier


@pytest.fixture
def mount(tmp_path):
    """The command that runs a script with mounts of its own."""
    command = ["unshare", "--map-root-user", "--mount", "bash", "-c"]
    if not shutil.which("unshare") or run(*command, "mount -t tmpfs x .", cwd=tmp_path).returncode:
        pytest.skip("needs a mount namespace, to make a small disk")
    return command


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


FORKED_RULE = """
rule greeting:
    output: "results/greeting.txt"
    log: "results/logs/greeting.log"
    params: seed=config["seed"], code=code_of("greeting")
    script: "scripts/greeting.py"


"""


def test_a_fork_adds_a_rule_in_the_ordinary_way(tmp_path):
    for name in ("workflow", "scripts", "profiles"):
        shutil.copytree(ROOT / name, tmp_path / name)
    for name in ("Snakefile", "config.yaml"):
        shutil.copy(ROOT / name, tmp_path)
    edit(tmp_path / "Snakefile", "rule paper:", FORKED_RULE + "rule paper:")
    script = "print(snakemake.params.seed, file=open(snakemake.output[0], 'w'))"
    (tmp_path / "scripts/greeting.py").write_text(script)
    snakemake(tmp_path, "greeting", snakefile="Snakefile")
    assert (tmp_path / "results/greeting.txt").read_text() == "1905\n"
    assert not pending(tmp_path, "greeting", snakefile="Snakefile")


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
    def planned(*arguments):
        command = [sys.executable, "-m", "triadic", "reproduce", "out", "--", *arguments]
        command += ["--quiet", "host", "--dry-run", "results/fits/karate/ghype.json"]
        done = run(*command, cwd=tmp_path, PYTHONPATH=site, **ENVIRONMENT)
        assert done.returncode == 0, done.stderr
        return done.stdout + done.stderr

    common = r"resources: .*mem_mb=1000,.*runtime=10"
    assert re.search(common, planned())
    assert re.search(common, planned("--profile", "profiles/slurm"))
    edit(tmp_path / "out/profiles/slurm/config.yaml", "# slurm_partition", "slurm_partition")
    assert "slurm_partition=short" in planned("--profile=profiles/slurm")
