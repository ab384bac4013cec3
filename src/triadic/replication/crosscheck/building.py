"""Installing R from conda-forge with rattler, which needs no conda, compiler or root."""

import asyncio
import platform
import re
import shutil
import time
from collections.abc import Sequence
from pathlib import Path

import filelock
import rattler
import requests
import yaml
from rattler import exceptions

from triadic.core.files import write_text
from triadic.core.messages import log
from triadic.errors import NotRunError, TriadicError
from triadic.replication.crosscheck.runner import FINISHED

# r-base depends on these so that users can compile packages. They are over half of the download.
COMPILER = re.compile(r"(gcc|gxx|gfortran|clang|clangxx)_")
SOLVING = 600  # seconds; the channel's index can be tens of megabytes, and shows no progress
REPORT_EVERY = 5  # seconds
TO_SKIP = "To do without the cross-check, set crosscheck: {r: none}."
FAILURES = (
    OSError,
    TriadicError,
    NotImplementedError,  # of a file system without locks
    exceptions.ExtractError,
    exceptions.FetchRepoDataError,
    exceptions.GatewayError,
    exceptions.InstallerError,
    exceptions.IoError,
    exceptions.LinkError,
    exceptions.TransactionError,
)


def build_once(prefix: Path, pins: str, timeout: float) -> None:
    """Install a conda environment file into `prefix`, unless that was finished before.

    The environment cannot be built elsewhere and moved here. So a lock keeps other runs out, and
    a folder without the last file is the remains of a killed run, and is replaced.
    """
    if (prefix / FINISHED).is_file():
        return
    try:
        prefix.parent.mkdir(parents=True, exist_ok=True)
        with _lock(prefix.with_suffix(".lock")):
            if not (prefix / FINISHED).is_file():
                _build(prefix, pins, timeout)
    except exceptions.SolverError as error:
        raise NotRunError(
            f"conda-forge has no build of what envs/r.yaml pins for {platform.system()} on "
            f"{platform.machine()} ({_briefly(error)}). Install R 4.2 or later, and run "
            f"`make r`. {TO_SKIP}"
        ) from error
    except requests.RequestException as error:
        raise NotRunError(
            f"R could not be installed: no connection to conda-forge ({type(error).__name__}). "
            f"Run again when you are online. {TO_SKIP}"
        ) from error
    except FAILURES as error:
        raise NotRunError(
            f"R could not be installed into {prefix} ({_briefly(error)}). Check the connection and "
            f"the free space, or set TRIADIC_CACHE to another folder, and run again. {TO_SKIP}"
        ) from error


def _lock(path: Path) -> filelock.AcquireReturnProxy:
    lock = filelock.FileLock(path)
    try:
        return lock.acquire(blocking=False)
    except filelock.Timeout:
        log.info("Another run is installing R. Waiting for it.")
        return lock.acquire()


def _build(prefix: Path, pins: str, timeout: float) -> None:
    wanted = yaml.safe_load(pins)
    channels = [rattler.Channel(name) for name in wanted["channels"]]
    for channel in channels:  # rattler would wait minutes for a host that does not answer
        requests.head(f"{channel.base_url}noarch/repodata.json", timeout=timeout)
    downloads = prefix.with_suffix(".downloads")
    for remains in (prefix, downloads):
        shutil.rmtree(remains, ignore_errors=True)
    try:
        log.info("The cross-check needs R with ergm.count. Looking it up on conda-forge.")
        packages = asyncio.run(_solve(channels, wanted["dependencies"], downloads))
        asyncio.run(_install(packages, prefix, downloads, timeout))
        write_text(prefix / FINISHED, pins)
    except BaseException:
        shutil.rmtree(prefix, ignore_errors=True)
        raise
    finally:
        shutil.rmtree(downloads, ignore_errors=True)


async def _solve(
    channels: Sequence[rattler.Channel], specs: Sequence[str], downloads: Path
) -> list[rattler.RepoDataRecord]:
    """The packages that the specs need in order to run, which leaves out the compilers."""
    solving = rattler.solve(
        channels,
        specs,
        gateway=rattler.Gateway(downloads / "index"),
        virtual_packages=rattler.VirtualPackage.detect(),
    )
    solved = {record.name.normalized: record for record in await asyncio.wait_for(solving, SOLVING)}
    needed, waiting = {}, list(specs)
    while waiting:
        name = re.split(r"[^\w.-]", waiting.pop())[0]
        if name in solved and name not in needed and not COMPILER.match(name):
            needed[name] = solved[name]
            waiting += solved[name].depends
    return list(needed.values())


class _Progress(rattler.InstallerReporter):
    """Rattler calls this from its own threads."""

    def __init__(self, packages: int) -> None:
        self.received = [0] * packages  # bytes
        self.installed: list[int] = []
        self.last_news = time.monotonic()

    def on_populate_cache_start(self, operation: int, package_name: str) -> int:
        return operation

    def on_download_start(self, cache_entry: int) -> int:
        return cache_entry

    def on_download_progress(self, download_idx: int, progress: int, total: int | None) -> None:
        self.received[download_idx] = progress
        self.last_news = time.monotonic()

    def on_transaction_operation_complete(self, operation: int) -> None:
        self.installed.append(operation)
        self.last_news = time.monotonic()


async def _install(
    packages: list[rattler.RepoDataRecord], prefix: Path, downloads: Path, timeout: float
) -> None:
    size = sum(package.size or 0 for package in packages)
    log.info(f"Downloading {len(packages)} packages ({size / 1e6:.0f} MB) into {prefix}, once.")
    progress = _Progress(len(packages))  # type: ignore[abstract]  # the other methods do nothing
    installing = asyncio.ensure_future(
        rattler.install(packages, prefix, cache_dir=downloads / "packages", reporter=progress)
    )
    while not installing.done():
        await asyncio.wait([installing], timeout=min(REPORT_EVERY, timeout))
        received = sum(progress.received)
        log.info(
            f"Installing R: {received / 1e6:.0f} of {size / 1e6:.0f} MB downloaded, "
            f"{len(progress.installed)} of {len(packages)} packages in place."
        )
        if received < size and time.monotonic() - progress.last_news > timeout:
            raise TimeoutError(f"the download stalled for {timeout:g} s")
    installing.result()


def _briefly(error: BaseException) -> str:
    return " ".join(str(error).split()).rstrip(".")[:200] or type(error).__name__
