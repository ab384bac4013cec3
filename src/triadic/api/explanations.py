"""What accounts for the closure in one network."""

from collections.abc import Mapping, Sequence
from typing import Any

from triadic.api.arguments import check_running, model_of, trial_of
from triadic.errors import TriadicError
from triadic.inference.explaining import against_each_null
from triadic.inference.fitting import fit_network, with_robust
from triadic.results.explanation import Explanation
from triadic.statistics.cost import MAX_WORK
from triadic.views.sentences.fits import with_caveats


def explain(
    network: Any,
    *,
    covariates: Mapping[str, Any] | Sequence[str] = (),
    robust: bool | str = False,
    test: int = 199,
    steps: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    max_work: float = MAX_WORK,
    **terms: Any,
) -> Explanation:
    """Tell closure from hidden groups and social distance, which make triangles too.

    It fits the model, and tests its closure against three nulls in turn: the given terms, groups
    that are inferred from the network, and an inferred space. Closure stands only if all three
    are rejected. Even then, overlapping circles such as households or teams remain possible; known
    circles as terms, `meetings` or `timeline` would settle that. A null that is not rejected could
    explain the closure; that does not rule closure out.

    Parameters
    ----------
    network, covariates, robust, steps, seed, threads, max_work, **terms
        As in `fit`. No term is needed, but give those that you have, as in `match=["class"]`.
    test
        The number of resamples for each null.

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
    trial = trial_of(test, "terms", steps, seed)
    check_running(robust, threads)
    if not trial.resamples:
        raise TriadicError("explain needs resamples. Leave out --test, or give at least 19.")
    net, spec = model_of(network, covariates, terms)
    if not spec.closure:
        raise TriadicError(
            "explain is about closure, and this model has none. Drop --closure none."
        )
    result = fit_network(net, spec, threads, max_work)
    outcomes = against_each_null(net, result, trial, threads, max_work)
    result = with_caveats(with_robust(result, robust, threads, max_work))
    return Explanation.of(result, net, outcomes)
