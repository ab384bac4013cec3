"""What accounts for the closure in one network."""

from typing import Any, Literal, Unpack

from triadic.api.arguments import check_running, network_and_spec, resampling_of
from triadic.api.keywords import ModelKeywords, takes_a_model
from triadic.api.results import Explanation, Fit
from triadic.core.nulls import NULLS
from triadic.errors import Interrupted, TriadicError
from triadic.inference.explaining import against_each_null
from triadic.inference.fitting import fit_network, with_robust
from triadic.inference.montecarlo import Resampling
from triadic.results.caveats import with_caveats
from triadic.results.swaptest import Resamples
from triadic.statistics.closed import Closed
from triadic.statistics.cost import MAX_WORK, Resources


@takes_a_model
def explain(
    network: Any,
    *,
    robust: bool | Literal["auto"] = False,
    test: int | None = None,
    steps: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    max_work: float = MAX_WORK,
    **keywords: Unpack[ModelKeywords],
) -> Explanation:
    """Tell closure from hidden groups and social distance, which make triangles too.

    It fits the model, and tests its closure against three nulls in turn: the given terms, groups
    that are inferred from the network, and an inferred space. Closure stands only if all three
    are rejected. Even then, overlapping circles such as households or teams remain possible; known
    circles as terms, `meetings` or `timeline` can help to tell. A null that is not rejected could
    explain the closure; that does not rule closure out.

    Parameters
    ----------
    network, robust, steps, seed, threads, max_work
        As in `fit`. No term is needed, but give those that you have, as in `match=["class"]`.
    test
        The number of resamples for each null. By default 199, or as few as 24 where they are
        costly and the answer is clear.

    Returns
    -------
    An `Explanation`, which prints as its verdict and a table.

    Examples
    --------
    >>> import networkx as nx
    >>> found = explain(nx.karate_club_graph(), seed=1)
    >>> found.verdict, found.explained_by
    ('explained', 'groups')
    """
    resampling = resampling_of(test, "terms", steps, seed)
    if test is None:
        resampling = Resampling.of(None, resampling.seed, resampling.steps)
    check_running(robust, threads)
    if not resampling.resamples:
        raise TriadicError("explain needs resamples. Leave out --test, or give at least 19.")
    net, spec = network_and_spec(network, keywords)
    if not spec.closure:
        raise TriadicError(
            "explain is about closure, and this model has none. Drop --closure none."
        )
    resources = Resources(max_work, threads)
    result = fit_network(net, spec, threads, max_work)
    shares = Closed.of(net, spec.closure, not spec.unweighted, "closed share")
    outcomes: dict[str, Resamples | str] = dict.fromkeys(NULLS, "It was interrupted.")

    def so_far() -> Explanation:
        fit = Fit.wrap(with_caveats(result), resources=resources)
        return Explanation.of(fit, net, outcomes, shares)

    try:
        for null, outcome in against_each_null(net, result, resampling, resources):
            outcomes[null] = outcome
        result = with_robust(result, robust, threads, max_work)
    except KeyboardInterrupt:
        raise Interrupted(so_far()) from None
    return so_far()
