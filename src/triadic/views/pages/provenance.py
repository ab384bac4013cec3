"""The last section of a command's page: what the result was made from."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from triadic.core.files import sha256
from triadic.views.pages import page
from triadic.views.pages.blocks import Block


def provenance(inputs: Sequence[str], arguments: Mapping[str, Any]) -> list[Block]:
    checksums = [f"{sha256(name)}  {name}" for name in inputs if Path(name).is_file()]
    settings = [f"{name}: {_plain(value)}" for name, value in arguments.items() if _plain(value)]
    return [
        page.software(),
        page.listing("Input files (SHA-256)", "\n".join(checksums)),
        page.listing("Settings", "\n".join(settings)),
    ]


def _plain(value: Any) -> str:
    """A setting as a person would write it."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Mapping):
        return ", ".join(f"{name}={path}" for name, path in value.items())
    return ", ".join(value) if isinstance(value, tuple | list) else str(value)
