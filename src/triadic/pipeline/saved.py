"""Opening the fits and tests that earlier jobs saved."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from triadic.core.files import read_json


def read_fits(paths: Iterable[str]) -> dict[str, dict[str, Any]]:
    """The saved fits, by network and then by variant."""
    records: dict[str, dict[str, Any]] = {}
    for path in map(Path, paths):
        records.setdefault(path.parent.name, {})[path.stem] = read_json(path)
    return records


def read_tests(paths: Iterable[str], titles: Mapping[str, str]) -> dict[str, Any]:
    """The tested fits, by their networks' titles."""
    return {
        titles[path.stem] + (", unweighted" if variant == "unweighted" else ""): record
        for path in map(Path, paths)
        for variant, record in read_json(path).items()
    }
