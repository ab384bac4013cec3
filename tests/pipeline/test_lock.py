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


@pytest.mark.parametrize("fault", ["", "ENOSYS", "ENOLCK", "EOPNOTSUPP"])
def test_a_live_run_shuts_others_out_and_a_killed_one_does_not(tmp_path, fault):
    with held_until_killed(tmp_path, "here", fault):
        assert "Another run is live" in claim(tmp_path, "here", fault)
    assert claim(tmp_path, "here", fault) == "locked"


def test_with_flock_another_host_resumes_a_killed_run(tmp_path):
    with held_until_killed(tmp_path, "node7", ""):
        assert "node7" in claim(tmp_path, "here", "ENOSYS")
    assert claim(tmp_path, "here", "") == "locked"


@pytest.mark.slow
@pytest.mark.parametrize("fault", ["", "ENOSYS"])
def test_without_flock_another_hosts_lock_is_named_with_its_remedy(tmp_path, fault):
    assert claim(tmp_path, "node7", "ENOSYS") == "locked"  # a run that ends well leaves none
    assert claim(tmp_path, "here", fault) == "locked"
    with held_until_killed(tmp_path, "node7", "ENOSYS"):
        pass
    refusal = claim(tmp_path, "here", fault)
    assert "node7" in refusal and "delete .snakemake/triadic.json" in refusal
    (tmp_path / ".snakemake/triadic.json").unlink()
    assert claim(tmp_path, "here", fault) == "locked"
