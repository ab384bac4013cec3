"""Rules that a fork adds behave as in any workflow. One copy gets them all, and runs twice."""

import os
import shutil
import signal
import subprocess
import sys
import time

import pytest
from running import ENVIRONMENT, QUICKLY, edit, snakemake
from support import ROOT, run

from triadic.core.files import read_json

pytestmark = [pytest.mark.pipeline, pytest.mark.xdist_group("forks")]

USUAL = 'log: "results/logs/{name}.log"'
POOL = """
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import Pool

def square(x):
    return x * x

if __name__ == "__main__":
    with recorded(snakemake), Pool(2) as pool, ProcessPoolExecutor(2) as executor:
        write_json(snakemake.output[0], [pool.map(square, [2, 3]), [*executor.map(square, [4])]])
"""
UNCLOSED = """
def helper():  # it ties the globals into a cycle
    pass

with recorded(snakemake):
    stream = open(snakemake.output[0], "w")
    stream.write("[1]")
"""
PLAIN = "with recorded(snakemake):\n    write_json(snakemake.output[0], [1])"
DRAW = "from numpy.random import random\n" + PLAIN.replace("[1]", "random()")
FAULTY = "with recorded(snakemake):\n    divisor = len(snakemake.input)\n    1 / divisor"
# Each rule's output, its other lines, and its script.
RULES = {
    "draw": ('"results/draw{n}.json"', 'log: "results/logs/draw{{n}}.log"', DRAW),
    "pool": ('"results/pool.json"', USUAL, POOL),
    "unclosed": ('"results/unclosed.json"', USUAL, UNCLOSED),
    "beside": ('"results/x.json"', 'log: "results/x.log"', PLAIN),
    "passing": ('temp("results/passing.json")', USUAL, PLAIN),
    "after_temp": ('"results/after_temp.json"', f"input: rules.passing.output\n{USUAL}", PLAIN),
    "decide": ('"results/decide.json"', USUAL, PLAIN),
    "after_checkpoint": (
        '"results/after_checkpoint.json"',
        f"input: lambda wildcards: checkpoints.decide.get().output\n{USUAL}",
        PLAIN,
    ),
    "shadowed": ('"results/shadowed.json"', f'shadow: "minimal"\n{USUAL}', PLAIN),
    "after_ancient": ('"results/after_ancient.json"', f'input: ancient("old")\n{USUAL}', PLAIN),
    "unlogged": ('"results/fits/own/list.json"', "threads: 1", PLAIN),
    "summary": ('"summary.json"', USUAL, PLAIN),
    "faulty": ('"results/faulty.json"', USUAL, FAULTY),
    "kept": ('"results/estimates.partial"', USUAL, PLAIN),
}
TARGETS = """
rule own:
    input: "results/draw1.json", "results/draw2.json", {outputs}

rule slow:
    output: "results/slow.txt"
    shell: "echo half >{{output}}; while [ -e hold ]; do sleep 0.1; done; echo whole >{{output}}"

"""


@pytest.fixture(scope="module")
def fork(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fork")
    for name in ("workflow", "scripts", "profiles"):
        shutil.copytree(ROOT / name, folder / name)
    for name in ("Snakefile", "config.yaml"):
        shutil.copy(ROOT / name, folder)
    text = ""
    for name, (output, lines, script) in RULES.items():
        text += f"{'checkpoint' if name == 'decide' else 'rule'} {name}:\n"
        params = f'params: pairs={{("a", "b"): 1}}, code=code_of("{name}")'
        body = [f"output: {output}", *lines.format(name=name).splitlines(), params, "conda: PYTHON"]
        text += "".join(f"    {line}\n" for line in [*body, f'script: "scripts/{name}.py"'])
        (folder / f"scripts/{name}.py").write_text(
            "from triadic.core.files import write_json\n"
            f"from triadic.pipeline.job import recorded\n{script}\n"
        )
    unasked = ("draw", "passing", "faulty")
    outputs = [output for name, (output, *_) in RULES.items() if name not in unasked]
    text += TARGETS.format(outputs=", ".join(outputs))
    edit(folder / "Snakefile", "rule paper:", text + "rule paper:")
    (folder / "old").write_text("before")
    snakemake(folder, "own", snakefile="Snakefile")
    (folder / "old").write_text("after")
    (folder / "second").write_text(
        snakemake(folder, "own", "results/slow.txt", "--quiet", "host", snakefile="Snakefile")
    )
    return folder


def test_each_job_draws_its_own_numbers(fork):
    assert read_json(fork / "results/draw1.json") != read_json(fork / "results/draw2.json")


def test_a_script_may_start_processes(fork):
    assert read_json(fork / "results/pool.json") == [[4, 9], [16]]


@pytest.mark.parametrize(
    "path",
    [
        pytest.param("results/unclosed.json", id="left for Python to close"),
        pytest.param("results/x.json", id="beside its log"),
        pytest.param("results/fits/own/list.json", id="without a log, with a tuple as a key"),
        pytest.param("summary.json", id="at the top level"),
        pytest.param("results/estimates.partial", id="named as our unfinished files are"),
    ],
)
def test_an_output_stays_as_its_script_wrote_it(fork, path):
    assert read_json(fork / path) == [1]


@pytest.mark.parametrize("name", ["after_temp", "after_checkpoint", "shadowed", "after_ancient"])
def test_snakemake_alone_decides_what_reruns(fork, name):
    second = (fork / "second").read_text()
    assert "rule slow:" in second and f"rule {name}:" not in second
    assert read_json(fork / f"results/{name}.json") == [1]


@pytest.mark.parametrize("backend", ["file", "db"])
def test_a_killed_run_resumes_and_a_live_one_shuts_out_others(fork, backend):
    arguments = ["slow", "--persistence-backend", backend]
    output = fork / "results/slow.txt"
    output.unlink()
    (fork / "hold").touch()
    command = [*QUICKLY, "--cores", "1", *arguments]
    environment = os.environ | ENVIRONMENT
    with subprocess.Popen(command, cwd=fork, env=environment, start_new_session=True) as first:
        try:
            while not output.exists():
                assert first.poll() is None
                time.sleep(0.02)
            refusal = snakemake(fork, *arguments, snakefile="Snakefile", succeeds=False)
            assert "Another run is live" in refusal and output.read_text() == "half\n"
        finally:
            os.killpg(first.pid, signal.SIGKILL)
    (fork / "hold").unlink()
    snakemake(fork, *arguments, snakefile="Snakefile")
    assert output.read_text() == "whole\n"


def test_a_dataset_may_not_take_the_name_of_a_forks_rule(fork):
    (fork / "more.yaml").write_text("seed: 1\ndatasets:\n  pool: {edges: x.csv}\n")
    output = snakemake(fork, "--configfile", "more.yaml", snakefile="Snakefile", succeeds=False)
    assert "more.yaml, line 3: the dataset's name 'pool' is taken" in output


def test_a_changed_script_reruns_its_rule_whatever_its_time(fork):
    script = fork / "scripts/summary.py"
    edit(script, "[1]", "[2]")
    os.utime(script, (0, 0))
    assert "rule summary:" in snakemake(fork, "own", "-n", "--quiet", "host", snakefile="Snakefile")


def test_a_debugger_stops_at_the_bug_in_a_kept_script(fork):
    failed = run(*QUICKLY, "faulty", "--cores", "1", "--skip-script-cleanup", cwd=fork)
    assert failed.returncode == 1 and "ZeroDivisionError" in failed.stderr
    assert "ZeroDivisionError" in (fork / "results/logs/faulty.log").read_text()
    [kept] = fork.glob(".snakemake/scripts/*.faulty.py")
    typed = "continue\np 'found', divisor, snakemake.rule\nquit\n"
    debugger = [sys.executable, "-m", "pdb", kept]
    done = subprocess.run(debugger, input=typed, cwd=fork, capture_output=True, text=True)
    assert "post mortem" in done.stdout and "('found', 0, 'faulty')" in done.stdout
