"""Opening the fits and tests that earlier jobs saved."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from triadic.core.files import read_json

LABELS = {"ghype": "gHypEG", "ergm": "ERGM", "unweighted": "unweighted", "wallenius": "Wallenius"}


def read_fits(paths: Iterable[str]) -> dict[str, dict[str, Any]]:
    """The saved fits, by network and then by variant."""
    records: dict[str, dict[str, Any]] = {}
    for path in map(Path, paths):
        records.setdefault(path.parent.name, {})[path.stem] = read_json(path)
    return records


def read_tests(paths: Iterable[str], titles: Mapping[str, str]) -> dict[str, Any]:
    """The tested fits, by their networks' titles."""
    tests = {}
    for path in map(Path, paths):
        for index, (variant, record) in enumerate(read_json(path).items()):
            tests[titles[path.stem] + f", {LABELS[variant]}" * (index > 0)] = record
    return tests
