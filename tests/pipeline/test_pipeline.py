"""The workflow, run for real on a small config. One finished run is copied for each test."""

import html
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from collections import Counter
from importlib.metadata import version

import pytest
import yaml
from running import (
    ENVIRONMENT,
    NAME,
    OWN,
    QUICKLY,
    SNAKEMAKE,
    TABLE_KINDS,
    edit,
    pending,
    set_up,
    snakemake,
)
from support import CONTACTS, PEOPLE, ROOT, run

import triadic
from triadic.core.files import read_csv, read_json, sha256
from triadic.replication.sections.closing import RULES
from triadic.replication.sections.optional import write_section
from triadic.views.pages.repeats import sentences_of
from triadic.views.pages.slots import fill_slots
from triadic.views.sentences.notes import WALD

pytestmark = [pytest.mark.pipeline, pytest.mark.xdist_group("pipeline")]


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
    assert "Against the paper" in output and "set crosscheck: {r: auto}" in output
    first = read_csv(finished / "results/replicates/both.csv")[0]
    table4 = read_json(finished / "results/fits/both/ghype.json")
    assert float(first["ghype.closure"]) == table4["terms"]["closure"]["estimate"]
    assert "Nothing to be done" in snakemake(finished)


def test_a_jobs_log_names_the_versions_that_it_loaded(finished):
    log = (finished / "results/logs/paper_fits/karate.log").read_text()
    assert f"numpy {version('numpy')}" in log and "matplotlib" not in log


def test_datasets_are_explained_as_the_library_explains_them(finished):
    saved = read_json(finished / "results/explanations/highschool.json")
    settings = {"nodes": PEOPLE, "match": "team", "test": 19, "steps": 10, "seed": 1905}
    assert saved["nulls"] == triadic.explain(CONTACTS, **settings).to_dict()["nulls"]
    assert len(read_csv(finished / "results/tables/explanations/all.csv")) == 3 * 3
    assert list(read_json(finished / "results/tests/karate.json")) == ["ghype", "ergm"]
    page = (finished / "results/report.html").read_text()
    assert page.index('class="answer"') < page.index("<table") < page.index("<img")
    assert "`" not in page and "sp.ab" not in page and "We could not check" not in page


def test_other_settings_are_named_and_not_judged(folder):
    """Its high school is a small stand-in from the start."""
    snakemake(folder, "all", "--config", "families={both: {nodes: 60}}")
    results = folder / "results"
    rows = read_csv(results / "replication.csv")
    others = {row["verdict"] for row in rows if not row["id"].startswith(("karate", "example"))}
    assert others == {"not judged"}
    for name in ("tables/table4.md", "tables/replicates.md", "tables/swap_test.md"):
        assert "both (nodes: 60)" in (results / name).read_text()
    for name in ("synthetic", "replicates"):
        assert "both (nodes: 60)" in (results / f"figures/{name}.txt").read_text()
    for name in ("tables/table6.md", "figures/highschool.txt"):
        assert "edges: another file" in (results / name).read_text()
    assert "our fits for the paper" not in (results / "tables/table6.md").read_text()
    assert "our fits for the paper" in (results / "tables/table5.md").read_text()
    page = (results / "report.html").read_text()
    assert re.search(r"The high school shows closure.</td><td[^>]*><b>not judged<", page)


def test_the_report_keeps_a_hostile_name_as_text_and_inside_results(finished):
    page = (finished / "results/report.html").read_text()
    assert "<script" not in page and NAME in html.unescape(page)
    assert set(re.findall(r'(?:src|href)="(.)', page)) == {"d", "#"}
    assert "Not run, or out of date: calibration" in page and sha256(CONTACTS) in page
    assert (finished / f"results/figures/{OWN}.pdf").is_file()
    assert not [path for path in finished.rglob("*") if "<script" in str(path)]


def test_each_figure_has_its_caption_beside_it_and_in_the_report(finished):
    page = html.unescape((finished / "results/report.html").read_text())
    figures = list(finished.glob("results/figures/*.pdf"))
    assert {"triads", "closure_as_control", OWN} <= {figure.stem for figure in figures}
    for figure in figures:
        caption = figure.with_suffix(".txt").read_text().strip()
        assert len(caption) > 60 and sentences_of(caption)[0] in page


def test_the_report_is_in_the_order_of_a_replication_package(finished):
    page = html.unescape((finished / "results/report.html").read_text())
    landmarks = ["1. Your datasets", "2. The outcome", "our verdict"]
    landmarks += [">Figure 1.", ">Figure 2.", ">Table 1.", ">Table 2.", ">Table 3.", ">Figure 3."]
    landmarks += [">Table 4.", ">Figure 4.", ">Table 5.", ">Figure 5.", ">Table 6."]
    landmarks += ["4. What differs", "5. Cross-checks", "6. Beyond the paper", "Zachary"]
    landmarks += ["MIT licence", "R was not used", "GB of memory", "finished jobs", "table_example"]
    places = [page.index(words) for words in landmarks]
    assert places == sorted(places)


def test_the_report_names_the_rule_that_makes_each_file(finished):
    plan = ["--dry-run", "--forceall", "--quiet", "host", "--", "all", "extensions", "calibration"]
    plan += ["ergm_path", "measures"]
    jobs = re.findall(r"rule (\w+):\n(?: +input: .*\n)? +output: (.*)", snakemake(finished, *plan))
    makers = {
        path: rule for rule, files in jobs for path in re.findall(r"results/([\w/-]+)\.", files)
    }
    for _, rule, files in RULES:
        if rule not in ("show_timeline", "view_collection"):  # this config has neither
            assert {makers[name.replace("NAME", OWN)] for name in files.split(", ")} == {rule}


def test_a_dataset_takes_mix_and_fitted_node_effects(folder):
    dataset = "{edges: contacts.csv, nodes: people.csv, mix: [team], xi: fitted, models: [ghype]}"
    snakemake(folder, "results/tables/club.md", "--config", f"datasets={{club: {dataset}}}")
    fit = read_json(folder / "results/tests/club.json")["ghype"]
    assert fit["settings"]["xi"] == "fitted" and "mix:team" in fit["coefficients"]
    assert fit["test"]["resamples"] == 19
    assert "Wallenius" not in (folder / "results/tables/club.md").read_text()


def test_a_collection_is_the_librarys_pool_in_any_batches(folder):
    shutil.copytree(ROOT / "docs/example/classrooms", folder / "rooms")
    with open(folder / "config.yaml", "a") as config:
        config.write("collections:\n  rooms: {files: rooms, null: terms, test: 19, batches: 3}\n")
        config.write("  teams: {datasets: highschool, by: team, null: terms, batches: 1}\n")
    snakemake(folder, "all")
    expected = triadic.pool(folder / "rooms", null="terms", test=19, steps=10, seed=1905).to_dict()
    assert read_json(folder / "results/pools/rooms.json") == expected
    assert len(read_json(folder / "results/pools/teams.json")["networks"]) == 3
    assert expected["answer"] in html.unescape((folder / "results/report.html").read_text())
    (folder / "rooms/room01.csv").unlink()
    outputs = pending(folder, "rooms", "teams")
    assert "results/pools/rooms.json" in outputs and "results/pools/teams.json" not in outputs


def test_a_kept_script_runs_alone(folder):
    result = folder / "results/replication.csv"
    snakemake(folder, "results/replication.csv", "--force", "--skip-script-cleanup")
    expected = result.read_bytes()
    result.unlink()
    [kept] = folder.glob(".snakemake/scripts/*.replication.py")
    done = run(sys.executable, kept, cwd=folder)
    assert done.returncode == 0 and result.read_bytes() == expected, done.stderr


def test_snakemakes_own_report_has_the_captions(folder):
    snakemake(folder, "--report", "snakemake.html")
    assert "closes one two-path" in (folder / "snakemake.html").read_text()


def test_a_changed_setting_reruns_only_what_depends_on_it(folder):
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


def test_the_report_shows_an_optional_section_only_while_it_is_current(folder):
    def is_shown():
        page = (folder / "results/report.html").read_text()
        return "out of date: extensions" not in page and page.count("beside the Wald test") == 2

    assert not is_shown()
    snakemake(folder, "all", "extensions")
    assert is_shown() and not pending(folder, "all", "extensions")

    # `all` does not make it again.
    dataset = "datasets:\n  more: {edges: contacts.csv, extension: true}\n"
    edit(folder / "config.yaml", "datasets:\n", dataset)
    assert "1 of 2 steps" in snakemake(folder)
    assert "out of date: extensions" in (folder / "results/report.html").read_text()


def test_no_long_sentence_stands_more_than_twice_in_the_whole_report(folder):
    """The simulations take long, so a table with many notes stands in for each of theirs."""
    snakemake(folder, "all", "extensions", "ergm_path")
    results = folder / "results"
    for name in [
        n
        for _, rule, files in RULES
        if re.search("calibration|measures", rule)
        for n in files.split(", ")
    ]:
        is_table = name.startswith("tables/")
        for kind in ["pieces"] if is_table else ["png", "txt"]:
            stand_in = "tables/table5" if is_table else "figures/karate"
            (results / name).parent.mkdir(exist_ok=True)
            shutil.copy(results / f"{stand_in}.{kind}", results / f"{name}.{kind}")
    key = read_json(results / "sections/extensions.part")["label"]
    for section in ("calibration", "measures"):
        write_section(results / f"sections/{section}.html", {"key": key})
    fill_slots(results / "report.html", results / "sections")

    page = (results / "report.html").read_text().partition("<body>")[2]
    assert "out of date" not in page
    without_links = re.sub(r"</?a\b[^>]*>", "", page)
    text = html.unescape(re.sub(r"<[^>]*>", "\n", without_links))
    sentences = Counter(map(str.strip, re.split(r"(?<=[.?!])\s|\n", text)))
    repeated = [each for each, times in sentences.items() if len(each) >= 60 and times > 2]
    assert not [each for each in repeated if not each.startswith("highschool (")]  # its title
    assert text.count(WALD) == 1


def test_reading_the_workflow_changes_nothing(folder):
    before = state_of(folder)
    for reading in ("--dry-run", "--summary", "--dag"):
        snakemake(folder, "karate", reading, "--config", "seed=7")
    assert state_of(folder) == before


def test_a_new_version_of_a_package_reruns_what_uses_it(folder, tmp_path):
    (metadata := tmp_path / "site/matplotlib-99.dist-info").mkdir(parents=True)
    (metadata / "METADATA").write_text("Name: matplotlib\nVersion: 99\n")
    outputs = pending(folder, PYTHONPATH=str(metadata.parent))
    assert kinds_of(outputs) == {"figures", "report.html", "sections"}


def test_settings_that_trade_values_are_noticed(folder):
    edit(folder / "config.yaml", "resamples: 19\n  steps: 10", "resamples: 19\n  steps: 1905")
    edit(folder / "config.yaml", "seed: 1905", "seed: 10")
    assert "results/resamples/karate/0-19.json" in pending(folder, "results/tests/karate.json")


def test_a_damaged_download_is_fetched_again(folder):
    next(folder.glob("results/data/highschool/*contacts.csv")).write_text("damaged")
    assert {"results/data/highschool.json", "results/tables/table6.csv"} <= pending(folder)


def test_a_changed_input_file_reruns_its_dataset(folder):
    edit(folder / "people.csv", "sales", "design")
    outputs = pending(folder)
    assert f"results/tables/{OWN}.csv" in outputs and "results/replication.csv" not in outputs


def test_changed_library_code_reruns_what_imports_it(folder, tmp_path):
    copy = shutil.copytree(ROOT / "src", tmp_path / "src")
    report = {"results/report.html", "results/sections/frame.json"}
    assert pending(folder, PYTHONPATH=str(copy)) <= report  # it names the commit
    edit(copy / "triadic/views/figures/triadic.mplstyle", "font.size: 8", "font.size: 9")
    outputs = pending(folder, PYTHONPATH=str(copy))
    assert kinds_of(outputs) == {"figures", "report.html", "sections"}
    edit(copy / "triadic/statistics/twopaths.py", "import numpy", "# a comment\nimport numpy")
    assert pending(folder, PYTHONPATH=str(copy)) == outputs
    edit(copy / "triadic/statistics/twopaths.py", "# a comment", "CHANGED = True")
    assert "results/estimates/karate/ghype.json" in pending(folder, PYTHONPATH=str(copy))


def test_wording_reruns_no_statistics_and_a_reader_or_a_likelihood_does(folder, tmp_path):
    copy = shutil.copytree(ROOT / "src", tmp_path / "src")

    def after_editing(*patterns):
        for path in [path for each in patterns for path in copy.glob(f"triadic/{each}")]:
            path.write_text(path.read_text() + "CHANGED = True\n")
        return pending(folder, PYTHONPATH=str(copy))

    computed = {"data", "networks", "estimates", "statistics", "resamples", "replicates"}
    reworded = kinds_of(after_editing("views/**/*.py", "cli/*.py"))
    assert {"fits", "tests"} <= reworded and not reworded & {*computed, "crosscheck", "software"}
    outputs = after_editing("readers/read.py")
    assert "results/networks/highschool.npz" in outputs
    assert "results/estimates/karate/ghype.json" not in outputs
    assert "results/estimates/karate/ghype.json" in after_editing("models/**/multinomial.py")


def test_missing_data_is_not_run_and_the_next_run_fills_it_in(folder, finished):
    shutil.rmtree(folder / "results/data/highschool")
    (folder / "empty").mkdir()
    targets = ["results/tables/table6.csv", "results/replication.csv", "results/report.html"]
    assert "set TRIADIC_MIRROR" in snakemake(folder, *targets, TRIADIC_MIRROR="empty")
    rows = read_csv(folder / "results/replication.csv")
    assert all((row["verdict"] == "not run") == row["id"].startswith("highschool") for row in rows)
    assert "not run" in (folder / "results/tables/table6.md").read_text()
    page = (folder / "results/report.html").read_text()
    assert re.search(r"The high school shows closure.</td><td[^>]*><b>not run<", page)

    snakemake(folder, *targets, "--config", "strict=true", succeeds=False, TRIADIC_MIRROR="empty")
    snakemake(folder, *targets)
    assert csv_files(folder) == csv_files(finished)
    assert not pending(folder, *targets)


def test_a_killed_run_on_one_core_resumes_to_the_same_bytes(finished, tmp_path):
    folder = set_up(tmp_path)
    edit(folder / "config.yaml", "batch: 1000", "batch: 7")
    targets = ["results/replicates/both.csv", "results/tables/table5.csv"]
    command = [*QUICKLY, "--snakefile", SNAKEMAKE[-1], "--cores", "1", *targets]
    with subprocess.Popen(
        command, cwd=folder, env=os.environ | ENVIRONMENT, start_new_session=True
    ) as first:
        try:
            while not list(folder.glob("results/replicates/both/*.csv")):
                assert first.poll() is None
                time.sleep(0.02)
        finally:
            os.killpg(first.pid, signal.SIGKILL)
    (stray := folder / f"results/.{'0' * 32}.partial").write_text("{")
    snakemake(folder, *targets, cores=1)
    ours, theirs = csv_files(folder), csv_files(finished)
    joined = {path for path in ours if path.parent.parent.name != "replicates"}
    assert len(joined) == 3 and all(ours[path] == theirs[path] for path in joined)
    assert not stray.exists()


def test_a_failed_job_keeps_the_earlier_result(folder):
    earlier = (folder / f"results/networks/{OWN}.npz").read_bytes()
    edit(folder / "contacts.csv", "count\n", "count\nx,y,-1\n")
    output = snakemake(folder, OWN, succeeds=False)
    assert (
        "contacts.csv, line 2: the count '-1' is negative" in output
        and "results/previous" in output
    )
    assert "networks.smk" in output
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


IMPORTER = """
configfile: "config.yaml"

module closure:
    snakefile: "{snakefile}"
    config: config["closure"]
    prefix: "study"

use rule * from closure as closure_*

onstart:
    closure.onstart()

onsuccess:
    closure.onsuccess()

rule count_lines:
    input: "study/results/tables/table6.csv"
    output: "lines.txt"
    shell: "wc -l <{{input}} >{{output}}"
"""


def test_the_workflow_as_a_module(folder, finished):
    config = yaml.safe_load((folder / "config.yaml").read_text())
    (folder / "config.yaml").write_text(yaml.safe_dump({"closure": config}))
    shutil.rmtree(folder / "results")
    (folder / "Snakefile").write_text(IMPORTER.format(snakefile=ROOT / "Snakefile"))
    assert "are in study/results/" in snakemake(folder, "lines.txt", snakefile="Snakefile")
    table = "results/tables/table6.csv"
    assert (folder / "study" / table).read_bytes() == (finished / table).read_bytes()
    assert (folder / "lines.txt").is_file() and not (folder / "results").exists()
    edit(folder / "config.yaml", "  highschool:\n", "  highschool:\n      title: Lycee\n")
    outputs = pending(folder, "lines.txt", snakefile="Snakefile")
    assert outputs == {f"results/tables/table6.{kind}" for kind in TABLE_KINDS}
