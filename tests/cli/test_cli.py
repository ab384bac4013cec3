import csv
import html
import inspect
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from support import CONTACTS, HOSTILE, PEOPLE, ROOT, cli, run

import triadic


@pytest.mark.slow
def test_json_is_the_librarys_fit():
    done = cli(
        "fit", CONTACTS, "--nodes", PEOPLE, "--match", "team", "--test", 19, "--seed", 0, "--json"
    )
    fit = triadic.fit(CONTACTS, nodes=PEOPLE, match=["team"], test=19, seed=0, robust=True)
    assert json.loads(done.stdout) == fit.to_dict()
    assert "30 nodes" in done.stderr


@pytest.mark.slow
def test_explain_prints_the_same_verdict_with_robust_errors_and_without():
    command = ["explain", CONTACTS, "--test", 19, "--seed", 0]
    cli(*command, "--robust")  # the first run on a machine says that it compiles
    plain, robust = cli(*command), cli(*command, "--robust")
    assert (plain.stdout, plain.stderr) == (robust.stdout, robust.stderr)


@pytest.mark.slow
def test_explain_writes_what_the_library_finds(tmp_path):
    files = ["--inferred", "nodes.csv", "--plot", "nulls.png", "--report", "page.html"]
    done = cli("explain", CONTACTS, "--test", 19, "--seed", 0, "--json", *files, cwd=tmp_path)
    found = triadic.explain(CONTACTS, test=19, seed=0, robust=True)
    assert json.loads(done.stdout) == found.to_dict()
    rows = list(csv.DictReader((tmp_path / "nodes.csv").read_text().splitlines()))
    assert [int(row["group"]) for row in rows] == found.nodes().group.tolist()
    page = (tmp_path / "page.html").read_text()
    assert page.index(found.to_dict()["conclusion"]) < page.index("<table") < page.index("<img")
    assert (tmp_path / "nulls.png").is_file()


@pytest.mark.slow
def test_table_6_from_the_raw_files(data, tmp_path):
    files = (
        data / "HighSchool2013_proximity_net.csv.gz",
        "--nodes",
        data / "HighSchool2013_metadata.txt",
    )
    flags = ["--node-columns", "id,class,gender", "--match", "class", "--match-base", 10]
    done = cli("fit", *files, *flags, "--output", tmp_path / "t.txt")
    assert "115 times" in " ".join(done.stdout.split())
    words = " ".join((tmp_path / "t.txt").read_text("utf-8").split())
    for part in (
        "closure 0.819 .*] 0.003",
        "match:class 0.879 .* 0.005",
        "593,853.5",
        "1,346,750.0",
    ):
        assert re.search(part, words)


@pytest.mark.slow
def test_wsp(write):
    done = cli("wsp", write("from,to,n\n=a,b,10\n=a,c,6\n=a,d,5\nb,c,4\nb,d,8\n"))
    header, *rows = csv.reader(done.stdout.splitlines())
    assert header == ["source", "target", "count", "wsp"] and rows[0][0] == "'=a"
    assert [row[3] for row in rows] == list("948659") and rows[-1][2] == "0"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["absent.csv"], "absent.csv: cannot read"),
        ([CONTACTS, "--match", "team"], "--nodes"),
        ([CONTACTS, "--output", CONTACTS], "already uses"),
        ([CONTACTS, "--output", "t.docx"], "unknown format"),
        ([CONTACTS, "--output", CONTACTS / "t.csv"], "cannot write"),
        ([CONTACTS, "--covariate", "x"], "NAME=FILE"),
    ],
)
@pytest.mark.slow
def test_errors_are_one_line(arguments, words):
    done = cli("fit", *arguments)
    assert done.returncode == 1 and "Traceback" not in done.stderr
    assert done.stderr.splitlines()[-1].startswith("error: ") and words in done.stderr


@pytest.mark.slow
def test_the_report_is_self_contained_and_escaped(write, tmp_path):
    quoted = '"{}"'.format(HOSTILE.replace('"', '""'))
    nodes = write(PEOPLE.read_text().replace("team", quoted).replace("sales", quoted), "<b>.csv")
    done = cli(
        "fit", CONTACTS, "--nodes", nodes, "--match", HOSTILE, "--report", tmp_path / "r.html"
    )
    assert done.returncode == 0, done.stderr
    page = (tmp_path / "r.html").read_text()
    assert "<script" not in page and "<b>.csv" not in page and HOSTILE in html.unescape(page)
    assert set(re.findall(r'(?:src|href)="(.)', page)) == {"d", "#"}
    assert "does not test closure" in page and page.count("<img") == 2


def test_help_imports_nothing_heavy():
    imported = run(sys.executable, "-X", "importtime", "-m", "triadic", "fit", "--help").stderr
    assert "click" in imported and not re.search("numpy|numba|pandas", imported)


@pytest.mark.slow
def test_kernels_work_with_no_cache_folder_and_when_jobs_start_together(tmp_path):
    package = shutil.copytree(
        Path(triadic.__file__).parent,
        tmp_path / "triadic",
        ignore=shutil.ignore_patterns("__pycache__"),
    )
    # A file where a folder should be stops even the superuser from writing there.
    for folder in [package, *filter(Path.is_dir, package.rglob("*"))]:
        (folder / "__pycache__").touch()
    blocked = {"HOME": str(package / "__pycache__"), "XDG_CACHE_HOME": str(package / "__pycache__")}
    shared = {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    code = (
        "import triadic as t; print(t.__file__, t.shared_partners([[0,2,3],[2,0,0],[3,0,0]])[1,2])"
    )
    jobs = [
        subprocess.Popen(
            [sys.executable, "-c", code], cwd=tmp_path, env=env, stdout=subprocess.PIPE, text=True
        )
        for env in (blocked, shared, shared)
    ]
    assert {job.communicate()[0] for job in jobs} == {f"{package / '__init__.py'} 2\n"}
    assert list((tmp_path / "cache").rglob("*.nbi"))


@pytest.mark.parametrize("name", [name for name in triadic.__all__ if name.islower()])
def test_a_public_docstring_stands_alone(name):
    function = getattr(triadic, name)
    text, parameters = inspect.getdoc(function), inspect.signature(function).parameters.values()
    assert ">>>" in text and "docs/" not in text
    named = [p.name for p in parameters if p.kind != p.VAR_KEYWORD]
    assert [word for word in named if word not in text.partition("Parameters")[2]] == []


def test_the_citation_names_this_version():
    cited = yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"]
    assert cli("--version").stdout.split()[-1] == cited
