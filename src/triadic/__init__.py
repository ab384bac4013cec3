"""Triadic closure in multi-edge networks. The names below are the whole public interface."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from triadic.core.version import __version__ as __version__

if TYPE_CHECKING:
    from triadic.api import (
        compare,
        explain,
        fit,
        load,
        pool,
        save,
        select,
        shared_partners,
        timeline,
    )
    from triadic.core.network import Network
    from triadic.errors import FitError, TriadicError
    from triadic.readers.read import read
    from triadic.results.comparison import lr_test
    from triadic.results.fit import Fit
    from triadic.views.figures.gof import plot_gof

__all__ = [
    "Fit",
    "FitError",
    "Network",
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
    "timeline",
]

_HOMES = {
    "Fit": "results.fit",
    "FitError": "errors",
    "Network": "core.network",
    "TriadicError": "errors",
    "lr_test": "results.comparison",
    "plot_gof": "views.figures.gof",
    "read": "readers.read",
}


def __getattr__(name: str) -> Any:
    # Importing on first use keeps numba and pandas out of `triadic --help`.
    if name not in __all__:
        raise AttributeError(f"module 'triadic' has no attribute {name!r}")
    return getattr(import_module(f"triadic.{_HOMES.get(name, 'api')}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
