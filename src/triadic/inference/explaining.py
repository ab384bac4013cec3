"""Testing one fit against every null."""

from collections.abc import Iterator
from dataclasses import replace

from triadic.core.network import Network
from triadic.core.nulls import NULLS
from triadic.errors import TriadicError
from triadic.inference.montecarlo import Tested, Trial
from triadic.results.fit import FitData
from triadic.results.swaptest import Resamples
from triadic.statistics.cost import Means


def against_each_null(
    net: Network, fit: FitData, trial: Trial, means: Means
) -> Iterator[tuple[str, Resamples | str]]:
    """Each null in turn, with its resamples or the reason why it could not be run."""
    tested = Tested.of(net, [fit], means)
    for null in NULLS:
        try:
            yield null, tested.resample(replace(trial, null=null))
        except TriadicError as reason:
            yield null, str(reason)
