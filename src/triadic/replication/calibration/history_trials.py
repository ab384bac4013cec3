"""Drawing one history and testing it."""

from typing import Any

import numpy as np

from triadic.errors import FitError
from triadic.inference.timeline.arrow import arrow_of
from triadic.inference.timeline.permutation import order_test
from triadic.models.lagged.likelihood import estimate
from triadic.models.lagged.table import LaggedDesign, LaggedTable
from triadic.models.spec import Spec
from triadic.replication.calibration.histories import CHANGES, HISTORIES, sized
from triadic.replication.calibration.unfolding import draw_panel
from triadic.replication.networks import generator


def arrow_trial(name: str, windows: int, seed: int, index: int) -> dict[str, Any]:
    """Draw one history and fit its arrow. If it has none, the numbers are None."""
    history = sized(CHANGES[name], windows)
    panel = draw_panel(history, generator(seed, f"arrow {name} {windows}", index))
    row = {"history": name, "windows": windows, "network": index, "arrow": None, "p": None}
    try:
        arrow = arrow_of(panel, Spec(match=("block",) * history.match), threads=1, quiet=True)
    except FitError:
        return row
    return row | {"arrow": arrow.estimate, "p": arrow.p}


def permutation_trial(name: str, seed: int, index: int, resamples: int) -> dict[str, Any]:
    """Draw one history and test it. If its fit has no maximum, the numbers are None."""
    history, rng = HISTORIES[name], generator(seed, f"timeline {name}", index)
    design = LaggedDesign(draw_panel(history, rng), Spec(reciprocity=history.reciprocity > 0))
    row = {"history": name, "network": index, "closure": None, "z": None, "p": None}
    try:
        fit = estimate(LaggedTable(design, np.arange(history.windows), threads=1))
    except FitError:
        return row
    test = order_test(design, fit, resamples, int(rng.integers(2**62)), threads=1, quiet=True)
    closure = fit.estimate["closure"]
    return row | {"closure": closure, "z": closure / fit.se["closure"], "p": test.p}
