"""Jobs that start as copies of one process. Each test has its own, in a process of its own."""

import sys

import pytest
from support import run

from triadic.pipeline import forking

pytestmark = pytest.mark.skipif(not forking.IS_SAFE, reason="jobs are copied on Linux only")

START = """
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from triadic.pipeline.forking import Template

def outcome(numbered):
    number, code = numbered
    Path(script := f"job{number}.py").write_text(code)
    try:
        return template.run(script, 3, "scratch")
    except subprocess.CalledProcessError as error:
        return error.returncode

def outcomes(*codes, threads=1):
    print(*ThreadPoolExecutor(threads).map(outcome, enumerate(codes)))

Path("scratch").mkdir()
"""


def printed(folder, program, **environment):
    (folder / "main.py").write_text(START + program)
    done = run(sys.executable, "main.py", cwd=folder, **environment)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


def test_a_job_finds_the_libraries_loaded_and_nothing_of_the_job_before(tmp_path):
    job = (
        "import os, sys, tempfile; loaded = sys.modules['wave'];"
        "print(hasattr(loaded, 'mark'), os.environ['OMP_NUM_THREADS'],"
        " os.path.basename(tempfile.gettempdir())); loaded.mark = 1"
    )
    program = f"template = Template(['wave']); outcomes({job!r}, {job!r})"
    found = printed(tmp_path, program, OMP_NUM_THREADS="7")
    assert found == ["False", "3", "scratch", "False", "3", "scratch", "True", "True"]


def test_linear_algebra_gets_the_threads_of_the_job(tmp_path):
    job = (
        "import numpy, threadpoolctl; print(int((numpy.ones((500, 500)) @ numpy.ones(500))[0]),"
        " *{pool['num_threads'] for pool in threadpoolctl.threadpool_info()})"
    )
    program = f"template = Template(['numpy']); outcomes({job!r})"
    assert printed(tmp_path, program) == ["500", "3", "True"]


def test_every_job_reports_its_own_end(tmp_path):
    ends = ["pass", "raise SystemExit(3)", "1 / 0", "import os; os.kill(os.getpid(), 9)"]
    program = f"template = Template([]); outcomes(*{ends!r} * 10, threads=8)"
    assert printed(tmp_path, program) == ["True", "3", "1", "-9"] * 10


def test_a_template_that_breaks_leaves_the_jobs_to_the_caller(tmp_path):
    (tmp_path / "broken.py").write_text("1 / 0")
    program = "template = Template(['broken']); outcomes('print(1)', 'print(2)')"
    assert printed(tmp_path, program, PYTHONPATH=str(tmp_path)) == ["False", "False"]
