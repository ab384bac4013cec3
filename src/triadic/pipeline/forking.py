"""Starting jobs as copies of one process that has the libraries loaded.

Loading them takes a second or two, which is longer than most jobs work. Each job is still a
process of its own, and none sees what another did.
"""

import multiprocessing
import os
import runpy
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Mapping, Sequence
from multiprocessing import connection, forkserver
from typing import Any
from unittest.mock import patch

from threadpoolctl import threadpool_limits

IS_SAFE = sys.platform == "linux"  # the system libraries of macOS do not survive a fork
FEWEST_JOBS = 4  # fewer are done before the template is ready
# The variables by which Snakemake limits a job's threads. Libraries read them as they load.
THREAD_LIMITS = (
    "OMP_NUM_THREADS",
    "GOTO_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
    "NUMEXPR_NUM_THREADS",
)


class Template:
    """The process that is copied. It ends when this one and its jobs have."""

    def __init__(self, modules: Sequence[str]) -> None:
        self.context = multiprocessing.get_context("forkserver")
        self.context.set_forkserver_preload([__name__, *modules])
        # `start` polls the other jobs, and a job's exit code can be read only once.
        self.lock = threading.Lock()
        # Every copy would import the main program again, if it knew the file.
        vars(sys.modules["__main__"]).pop("__file__", None)
        # A safe path keeps the files of the working folder from hiding a library.
        with patch.dict(os.environ, dict.fromkeys(THREAD_LIMITS, "1"), PYTHONSAFEPATH="1"):
            try:
                forkserver.ensure_running()
                self.works = True
            except OSError:  # as when the temporary folder's path is too long for a socket
                self.works = False

    def in_place_of(
        self, start_afresh: Callable[..., None], is_plain: Callable[[Any], bool]
    ) -> Callable[..., None]:
        """A method for Snakemake's scripts.

        Were it defined in the workflow, Snakemake would blame its line for every job that fails.
        """

        def execute_script(script: Any, fname: str, edit: bool = False) -> None:
            temporary = script.resources.get("tmpdir")
            if not (is_plain(script) and self.run(fname, script.threads, temporary)):
                start_afresh(script, fname, edit)

        return execute_script

    def run(self, script: str, threads: int, temporary: str | None) -> bool:
        """Run a script. False if it could not be started, and so did nothing."""
        environment = os.environ | dict.fromkeys(THREAD_LIMITS, str(threads))
        if temporary:
            environment |= dict.fromkeys(("TMPDIR", "TMP", "TEMPDIR", "TEMP"), temporary)
        job = self.context.Process(target=_execute, args=(script, threads, environment))
        with self.lock:
            try:
                if self.works:
                    job.start()
            except (OSError, EOFError):
                self.works = False
            if not self.works:
                return False
        connection.wait([job.sentinel])
        with self.lock:
            job.join()
        if job.exitcode:
            raise subprocess.CalledProcessError(job.exitcode, f"python {script}")
        return True


def _execute(script: str, threads: int, environment: Mapping[str, str]) -> None:
    os.environ.clear()
    os.environ.update(environment)
    tempfile.tempdir = None  # to be looked up again
    if threads > 1:  # the template's linear algebra was loaded with one
        threadpool_limits(threads)
    runpy.run_path(script, run_name="__main__")
