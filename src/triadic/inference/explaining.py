"""Testing one fit against every null."""

from collections.abc import Iterator
from dataclasses import replace

from triadic.core.network import Network
from triadic.core.nulls import NULLS
from triadic.errors import TriadicError
from triadic.inference.montecarlo import Prepared, Resampling
from triadic.results.fit import FitData
from triadic.results.swaptest import Resamples
from triadic.statistics.cost import Resources


def against_each_null(
    net: Network, fit: FitData, resampling: Resampling, resources: Resources
) -> Iterator[tuple[str, Resamples | str]]:
    """Each null in turn, with its resamples or the reason why it could not be run."""
    tested = Prepared.of(net, [fit], resources)
    for null in NULLS:
        try:
            yield null, tested.resample(replace(resampling, null=null))
        except TriadicError as reason:
            yield null, str(reason)
