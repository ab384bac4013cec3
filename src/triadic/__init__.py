"""Triadic closure in multi-edge networks.

The names that `triadic` exports are the public interface. Its submodules are internal, except for
the few helpers for a workflow's scripts that docs/pipeline.md lists under "Adding a rule".

Keywords mirror the command line's flags: `--match-base 10` is `match_base=10`, and a repeated flag
is a list. Three differ: `degree=False`, `directed=False` and `covariates={"name": data}`. Robust
errors are off unless you ask for them. Messages go to standard error,
through the logger "triadic".
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from triadic.core.version import __version__ as __version__

if TYPE_CHECKING:
    from triadic.api.comparisons import compare, lr_test
    from triadic.api.explanations import explain
    from triadic.api.fits import fit, select, shared_partners
    from triadic.api.pools import pool
    from triadic.api.rankings import Ranking, test
    from triadic.api.results import Explanation, Fit, Pool, Timeline
    from triadic.api.saving import load, save
    from triadic.api.timelines import timeline
    from triadic.core.network import Network
    from triadic.errors import FitError, TriadicError
    from triadic.readers.read import read
    from triadic.views.figures.gof import plot_gof

__all__ = [
    "Explanation",
    "Fit",
    "FitError",
    "Network",
    "Pool",
    "Ranking",
    "Timeline",
    "TriadicError",
    "compare",
    "explain",
    "fit",
    "load",
    "lr_test",
    "plot_gof",
    "pool",
    "read",
    "save",
    "select",
    "shared_partners",
    "test",
    "timeline",
]

_HOMES = {
    "api.comparisons": ("compare", "lr_test"),
    "api.explanations": ("explain",),
    "api.fits": ("fit", "select", "shared_partners"),
    "api.pools": ("pool",),
    "api.rankings": ("Ranking", "test"),
    "api.results": ("Explanation", "Fit", "Pool", "Timeline"),
    "api.saving": ("load", "save"),
    "api.timelines": ("timeline",),
    "core.network": ("Network",),
    "errors": ("FitError", "TriadicError"),
    "readers.read": ("read",),
    "views.figures.gof": ("plot_gof",),
}


def __getattr__(name: str) -> Any:
    # Importing on first use keeps numba and pandas out of `triadic --help`.
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"triadic.{home}"), name)
    raise AttributeError(f"module 'triadic' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
