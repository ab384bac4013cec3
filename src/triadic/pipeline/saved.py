"""Opening the fits and tests that earlier jobs saved."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from triadic.models.kinds import MODELS
from triadic.results.fit import FitData, read_tested
from triadic.results.saved import NotRun, read_result

LABELS = {name: kind.label for name, kind in MODELS.items()}
LABELS |= {"unweighted": "unweighted", "wallenius": "Wallenius"}


def read_fits(paths: Iterable[str]) -> dict[str, dict[str, FitData | NotRun]]:
    """The saved fits, by network and then by variant."""
    fits: dict[str, dict[str, FitData | NotRun]] = {}
    for path in map(Path, paths):
        fits.setdefault(path.parent.name, {})[path.stem] = read_result(path, FitData.from_dict)
    return fits


def read_tests(paths: Iterable[str], titles: Mapping[str, str]) -> dict[str, FitData | NotRun]:
    """The tested fits, by their networks' titles."""
    tests = {}
    for path in map(Path, paths):
        for index, (variant, fit) in enumerate(read_tested(path).items()):
            tests[titles[path.stem] + f", {LABELS[variant]}" * (index > 0)] = fit
    return tests
