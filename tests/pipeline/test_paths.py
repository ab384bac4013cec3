"""Where the set-up and the workflow cannot work: paths that a shell misreads, and Windows."""

import shutil
import sys
from pathlib import Path

import pytest
from running import ENVIRONMENT, SNAKEMAKE, set_up
from support import ROOT, run

from triadic.errors import TriadicError
from triadic.pipeline.launch import run_pipeline

# Installing pip takes seconds, and has no bearing on where the environment goes.
WITHOUT_PIP = "import runpy, sys, venv; create = venv.create\n"
WITHOUT_PIP += "venv.create = lambda *a, **options: create(*a, **options | {'with_pip': False})\n"
CREATE = f"runpy.run_path({str(ROOT / 'envs/create.py')!r}, run_name='__main__')"


@pytest.fixture
def checkout(tmp_path):
    (folder := tmp_path / "My Projects").mkdir()
    return folder


def create(folder, cache, first="", **environment):
    code = f"{WITHOUT_PIP}{first}\n{CREATE}"
    return run(sys.executable, "-c", code, cwd=folder, TRIADIC_CACHE=str(cache), **environment)


def test_a_checkout_with_a_space_gets_its_environment_in_the_cache(checkout, tmp_path):
    for _ in range(2):
        assert create(checkout, tmp_path / "cache").returncode == 0
        assert (checkout / ".venv").readlink().parent == tmp_path / "cache"
        assert (checkout / ".venv/bin/python").exists()
        shutil.rmtree(tmp_path / "cache")


def test_any_other_checkout_keeps_its_environment(tmp_path):
    assert create(tmp_path, tmp_path / "cache").returncode == 0
    assert (tmp_path / ".venv/pyvenv.cfg").is_file() and not (tmp_path / "cache").exists()


def test_without_a_usable_path_the_set_up_stops(checkout):
    done = create(checkout, checkout / "cache")
    assert done.returncode == 1 and "Set TRIADIC_CACHE" in done.stderr
    assert not list(checkout.iterdir())


def test_an_environment_of_the_users_own_is_not_replaced(checkout, tmp_path):
    (checkout / ".venv").mkdir()
    done = create(checkout, tmp_path / "cache")
    assert done.returncode == 1 and "Delete this folder" in done.stderr


def test_a_python_without_wheels_asks_for_a_compiler_first(tmp_path):
    done = create(tmp_path, tmp_path, "sys.version_info = (3, 14, 0)", CXX="no-such-compiler")
    assert done.returncode == 1 and "make PYTHON=python3.13" in done.stderr
    assert not list(tmp_path.iterdir())


def test_an_intel_mac_is_refused_a_python_without_numba(tmp_path):
    mac = "import platform, triadic.pipeline.guard; platform.machine = lambda: 'x86_64'\n"
    done = create(tmp_path, tmp_path, f"{mac}sys.platform, sys.version_info = 'darwin', (3, 14, 0)")
    assert done.returncode == 1 and "numba" in done.stderr and "PYTHON=python3.13" in done.stderr
    assert not list(tmp_path.iterdir())


def test_on_windows_the_set_up_points_to_wsl(tmp_path):
    done = create(tmp_path, tmp_path, "import triadic.pipeline.guard; sys.platform = 'win32'")
    assert done.returncode == 1 and "(WSL)" in done.stderr
    assert not list(tmp_path.iterdir())


def test_on_windows_reproduce_points_to_wsl(tmp_path, monkeypatch):
    with monkeypatch.context() as patched, pytest.raises(TriadicError, match="WSL"):
        patched.setattr(sys, "platform", "win32")
        run_pipeline(tmp_path, None, [])
    assert not list(tmp_path.iterdir())


@pytest.mark.pipeline
def test_on_windows_snakemake_points_to_wsl(tmp_path):
    """Only our guard is told so, since Snakemake itself would then need a real Windows."""
    code = "import types, snakemake.cli, triadic.pipeline.guard as guard\n"
    code += "guard.sys = types.SimpleNamespace(platform='win32'); snakemake.cli.main()"
    done = run(sys.executable, "-c", code, *SNAKEMAKE[-2:], "--dry-run", cwd=set_up(tmp_path))
    assert done.returncode == 1 and "(WSL)" in done.stderr and "Traceback" not in done.stderr


@pytest.mark.pipeline
def test_a_snakemake_without_triadic_names_the_command_that_installs_it(tmp_path):
    code = "import sys, snakemake.cli; sys.modules['triadic'] = None; snakemake.cli.main()"
    done = run(sys.executable, "-c", code, *SNAKEMAKE[-2:], "--dry-run", cwd=set_up(tmp_path))
    assert done.returncode == 1 and "Traceback" not in done.stderr
    assert f"pip install --editable '{ROOT}[cluster]'" in done.stderr


@pytest.mark.pipeline
def test_a_python_with_a_space_stops_before_the_first_job(checkout):
    (checkout / "env").symlink_to(sys.prefix)
    python = checkout / "env" / Path(sys.executable).relative_to(sys.prefix)
    command = [python, *SNAKEMAKE[1:], "--cores", "1", "example"]
    done = run(*command, cwd=set_up(checkout), **ENVIRONMENT)
    assert done.returncode == 1 and "a Python whose path has a space" in done.stderr
    assert not (checkout / "results").exists()
