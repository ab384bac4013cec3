import gc
import os
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from triadic.errors import NotRunError
from triadic.replication.crosscheck import finding
from triadic.replication.crosscheck.runner import R

settings.register_profile(
    "quick",
    derandomize=True,
    deadline=None,
    max_examples=60,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")

ROOT = Path(__file__).parents[1]


# Imports and collection make millions of objects that stay. Sweeping them again and again is slow.
gc.set_threshold(50_000)


def pytest_collection_finish():
    gc.freeze()


def pytest_collection_modifyitems(items):
    for item in items:
        if "r" in getattr(item, "fixturenames", ()):
            item.add_marker(pytest.mark.r)


@pytest.fixture(scope="session")
def data():
    """The real data, which the project may not contain."""
    folder = Path(os.environ.get("TRIADIC_MIRROR") or ROOT.parent / "shared/data").resolve()
    if not (folder / "HighSchool2013_metadata.txt").is_file():
        pytest.skip("needs the real data: set TRIADIC_MIRROR to the folder that holds it")
    return folder


@pytest.fixture(scope="session")
def r():
    """The user's R, or the one that the pipeline has installed. No test installs one."""
    with suppress(NotRunError):
        return finding.installed_r()[0]
    with suppress(NotRunError):
        prefix = finding.prefix_for((ROOT / "envs/r.yaml").read_text("utf-8"))
        if (ours := R.within(prefix, is_ours=True)).is_in_place():
            return ours
    if os.environ.get("TRIADIC_TESTS_NEED_R"):
        pytest.fail("R is missing, and TRIADIC_TESTS_NEED_R is set")
    pytest.skip("needs R, which `make` installs")


@pytest.fixture(scope="session")
def karate():
    from triadic.replication import networks  # the process that only hands out tests needs no numpy

    return networks.karate()


@pytest.fixture
def write(tmp_path):
    def write(content, name="edges.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write
