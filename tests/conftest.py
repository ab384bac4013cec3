import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from triadic.replication import networks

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


@pytest.fixture(scope="session")
def data():
    """The real data, which the project may not contain."""
    folder = Path(os.environ.get("TRIADIC_MIRROR") or ROOT.parent / "shared/data").resolve()
    if not (folder / "HighSchool2013_metadata.txt").is_file():
        pytest.skip("needs the real data: set TRIADIC_MIRROR to the folder that holds it")
    return folder


@pytest.fixture(scope="session")
def karate():
    return networks.karate()


@pytest.fixture
def write(tmp_path):
    def write(content, name="edges.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write
