"""The lock, between real processes, with and without flock."""

import subprocess
import sys
from contextlib import contextmanager

import pytest
from support import run

CLAIM = """
import errno, fcntl, socket, sys
from triadic.errors import TriadicError
from triadic.pipeline.lock import lock_folder

def no_flock(*_):
    raise OSError(getattr(errno, fault), "no flock here")

host, fault, *hold = sys.argv[1:]
socket.gethostname = lambda: host
if fault:
    fcntl.flock = no_flock
try:
    lock_folder()
except TriadicError as error:
    sys.exit(str(error))
print("locked", flush=True)
if hold:
    input()
"""


def claim(folder, host, fault):
    done = run(sys.executable, "-c", CLAIM, host, fault, cwd=folder)
    return (done.stdout + done.stderr).strip()


@contextmanager
def held_until_killed(folder, host, fault):
    command = [sys.executable, "-c", CLAIM, host, fault, "hold"]
    with subprocess.Popen(
        command, cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as holder:
        try:
            assert holder.stdout.readline() == b"locked\n"
            yield
        finally:
            holder.kill()


@pytest.mark.parametrize("fault", ["", "ENOSYS"])
def test_a_live_run_shuts_others_out_and_a_killed_one_does_not(tmp_path, fault):
    with held_until_killed(tmp_path, "here", fault):
        assert "Another run is live" in claim(tmp_path, "here", fault)
    assert claim(tmp_path, "here", fault).startswith("locked")


def test_with_flock_another_host_resumes_a_killed_run(tmp_path):
    with held_until_killed(tmp_path, "node7", ""):
        assert "Another run is live" in claim(tmp_path, "here", "")
    assert claim(tmp_path, "here", "") == "locked"


@pytest.mark.slow
def test_without_flock_another_hosts_lock_is_named_with_its_remedy(tmp_path):
    for host in ("node7", "here"):  # a run that ends well leaves no lock
        assert claim(tmp_path, host, "ENOSYS").startswith("locked")
    with held_until_killed(tmp_path, "node7", "ENOSYS"):
        pass
    assert "delete .snakemake/run.lock" in claim(tmp_path, "here", "ENOSYS")
    (tmp_path / ".snakemake/run.lock").unlink()
    assert claim(tmp_path, "here", "ENOSYS").startswith("locked")


def test_a_file_system_that_refuses_locks_is_named_with_a_way_round(tmp_path):
    assert "--no-hooks" in claim(tmp_path, "here", "ENOLCK")
