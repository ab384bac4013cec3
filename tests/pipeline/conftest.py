import shutil

import pytest
from support import run


@pytest.fixture
def mount(tmp_path):
    """The command that runs a script with mounts of its own."""
    command = ["unshare", "--map-root-user", "--mount", "bash", "-c"]
    if not shutil.which("unshare") or run(*command, "mount -t tmpfs x .", cwd=tmp_path).returncode:
        pytest.skip("needs a mount namespace, to make a small disk")
    return command
