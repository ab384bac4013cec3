"""The computer that a run was made on, and how long the run took."""

import os
import platform
import re
from pathlib import Path

import psutil

from triadic.core.messages import counted

DONE = re.compile(r"^Done in ([\d.]+) s", re.MULTILINE)  # as `pipeline.job` ends a log


def hardware_sentence() -> str:
    gigabytes = psutil.virtual_memory().total / 2**30
    return (
        f"This page was written on a {platform.system()} computer with "
        f"{counted(os.cpu_count() or 1, 'core')} ({_processor()}) and {gigabytes:.0f} GB of "
        "memory. On a cluster, the other jobs may have run on other computers."
    )


def _processor() -> str:
    """Its model where the system names that, and else its architecture."""
    path = Path("/proc/cpuinfo")
    text = path.read_text("utf-8") if path.is_file() else ""
    found = re.search(r"model name\s*: (.+)", text)
    return found[1] if found else platform.machine()


def time_sentence(logs: Path) -> str:
    """From each job's latest run, since the results may come from several runs."""
    found = [DONE.findall(path.read_text("utf-8", "replace")) for path in logs.rglob("*.log")]
    seconds = [float(times[-1]) for times in found if times]
    if not seconds:
        return "The run time is not known, because the jobs' logs are gone."
    return (
        f"When this page was written, the logs held {counted(len(seconds), 'finished job')}. "
        f"Their work took {sum(seconds) / 60:,.1f} minutes in all, and that of the longest "
        f"{max(seconds):,.0f} seconds. This leaves out the time to install the software and to "
        "start each job, and jobs can run side by side."
    )
