"""The swap test, for any statistic."""

import math
import textwrap
from collections.abc import Callable
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any, Literal, Unpack

import numpy as np

from triadic.api.arguments import check_running, network_and_spec, resampling_of
from triadic.api.keywords import TermKeywords, takes_terms
from triadic.core.network import Network
from triadic.core.nulls import DEFAULT_RESAMPLES, NullName
from triadic.errors import TriadicError
from triadic.inference.montecarlo import Prepared, Statistic, rounded
from triadic.results.caveats import label_caveats, scope_caveats
from triadic.results.swaptest import FROZEN, SwapTest
from triadic.results.verdicts import Outcome
from triadic.statistics.cost import MAX_WORK, Resources
from triadic.views.sentences.notes import warn_of
from triadic.views.sentences.swaps import statistic_sentence


@dataclass(frozen=True, repr=False)
class Ranking:
    """A statistic among the shuffled networks, as `triadic.test` returns it. It prints in words.

    Attributes
    ----------
    observed, values, null_mean
        The statistic of the network, of each shuffled network, and the mean of those. Counts above
        12 are rounded in all of them, so `observed` can differ from that of the data as given.
    p
        The upper tail: the share of all those networks whose value is at least the observed one.
        It is None if the statistic is held fixed.
    verdict
        "significant" or "not significant" at 5%; "no power" if the network can hardly be shuffled;
        "too few resamples"; or "held fixed" if the shuffles move the ties, but never the statistic.
    seed
        It repeats the test.
    """

    observed: float
    values: list[float]
    null_mean: float | None
    p: float | None
    verdict: Outcome | Literal["held fixed"]
    seed: int
    _words: str

    def __repr__(self) -> str:
        return textwrap.fill(self._words, 100)


@takes_terms
def test(
    network: Any,
    statistic: Callable[[Network], float],
    *,
    null: NullName = "terms",
    test: int = DEFAULT_RESAMPLES,
    exposure: Any = None,
    steps: int | None = None,
    seed: int | None = None,
    threads: int = 1,
    max_work: float = MAX_WORK,
    **keywords: Unpack[TermKeywords],
) -> Ranking:
    """Ask whether any statistic is larger than in shuffled networks.

    The shuffles are those of the test of closure, and keep the same terms. No model is fitted, so
    `closure`, `unweighted` and `match_base` change nothing.

    Parameters
    ----------
    network, null, test, exposure, steps, seed, max_work
        As in `fit`.
    statistic
        A function that takes a `Network` and returns one number. The nodes keep their order and
        attributes; `adjacency` gives a matrix, and `to_networkx()` a graph. For the lower tail,
        return the negative.
    threads
        With more than one, the function must be safe to call from several threads at once.

    Returns
    -------
    A `Ranking`.

    Examples
    --------
    >>> import networkx as nx
    >>> graph = nx.les_miserables_graph()
    >>> test(graph, lambda net: nx.transitivity(net.to_networkx()), test=19, seed=1).p
    0.05
    """
    resampling = resampling_of(test, null, steps, seed)
    check_running(None, threads)
    if not resampling.resamples or not callable(statistic):
        raise TriadicError(
            "Give a function of a network as the statistic, and at least 19 as test."
        )
    net, spec = network_and_spec(network, {**keywords, "exposure": exposure})
    warn_of([*label_caveats(net, spec), *scope_caveats(net, spec)])
    resources, checked = Resources(max_work, threads), _checked(statistic)
    prepared = Prepared.of(net, [], resources, [checked], replace(spec, closure=None))
    resamples = prepared.resample(resampling)
    (observed,), scale = resamples.observed, resamples.scale(0)
    values = [row.closure[0] for row in resamples.hardest(scale).rows]
    found = resamples.rank(scale)
    is_fixed = _is_fixed(found, observed, values)
    words = statistic_sentence(
        found, spec, is_fixed, is_rounded=rounded(net).checksum != net.checksum
    )
    p, mean = None if is_fixed else found.p, found.null_mean
    verdict: Any = "held fixed" if is_fixed else found.verdict
    return Ranking(observed, values, mean, p, verdict, found.seed, words)


test.__test__ = False  # type: ignore[attr-defined]  # or pytest runs it where it is imported


def _is_fixed(found: SwapTest, observed: float, values: list[float]) -> bool:
    return (found.moved_edges or 0) >= FROZEN and np.allclose(values, observed, 1e-9, 0)


def _checked(statistic: Callable[[Network], Any]) -> Statistic:
    def checked(net: Network) -> float:
        try:
            value = statistic(net)
        except Exception as error:
            raise TriadicError(
                f"The statistic raised {type(error).__name__}: {error}. Make it return a "
                "number for the network and for any shuffled copy."
            ) from error
        is_number = isinstance(value, Real | np.bool_)
        if not is_number or math.isnan(value):
            what = "NaN" if is_number else f"an object of the type {type(value).__name__}"
            raise TriadicError(
                f"The statistic returned {what}. Make it return one number for the network "
                "and for any shuffled copy."
            )
        return float(value)

    return checked
