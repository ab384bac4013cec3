"""Testing one fit against every null."""

from dataclasses import replace

from triadic.core.network import Network
from triadic.core.nulls import NULLS
from triadic.errors import TriadicError
from triadic.inference.montecarlo import Trial, resample
from triadic.results.fit import Fit
from triadic.results.swaptest import Resamples


def against_each_null(
    net: Network, fit: Fit, trial: Trial, threads: int | None, max_work: float, quiet: bool = False
) -> dict[str, Resamples | str]:
    """Each null's resamples, or the reason why it could not be run."""
    outcomes: dict[str, Resamples | str] = {}
    for null in NULLS:
        try:
            one = replace(trial, null=null)
            outcomes[null] = resample(net, [fit], one, None, threads, max_work, quiet)
        except TriadicError as reason:
            outcomes[null] = str(reason)
    return outcomes
