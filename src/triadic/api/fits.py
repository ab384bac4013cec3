"""The statistic, the regressions and their comparison."""

from typing import TYPE_CHECKING, Any, Literal, Unpack

from triadic.api.arguments import check_running, network_and_spec, network_of, resampling_of
from triadic.api.keywords import ModelKeywords, NetworkKeywords, takes_a_model, takes_a_network
from triadic.api.results import Fit
from triadic.core.nulls import NullName
from triadic.errors import TriadicError
from triadic.inference.fitting import finished, fit_network, with_test
from triadic.inference.montecarlo import resample
from triadic.inference.selection import forward
from triadic.models.scope import Scope
from triadic.models.spec import TwoPath
from triadic.results.caveats import selection_caveats, with_caveats, with_notes
from triadic.statistics.cost import MAX_WORK, Resources
from triadic.statistics.partners import partner_dyads, partner_matrix
from triadic.views.sentences.notes import warn_of

if TYPE_CHECKING:
    from scipy.sparse import csr_array


@takes_a_network
def shared_partners(
    network: Any,
    weighted: bool = True,
    *,
    closure: TwoPath = "otp",
    threads: int | None = None,
    max_work: float = MAX_WORK,
    **reading: Unpack[NetworkKeywords],
) -> "csr_array":
    """The weighted shared partners of every dyad, tied or not: WSP_ij = Σ_h min(A_ih, A_hj).

    Parameters
    ----------
    network
        Anything that `read` takes.
    weighted
        If false, count the shared partners and ignore the edge counts.
    closure
        For the directed dyad i→j, the two-path: "otp" (i→h→j), "itp" (j→h→i), "osp" (i→h←j)
        or "isp" (i←h→j).
    threads
        The default is OMP_NUM_THREADS, or else all cores. No result depends on it.
    max_work
        Refuse a job of more steps than this, before it starts.

    Returns
    -------
    A scipy sparse array, with rows and columns in the order of the network's nodes.

    Examples
    --------
    >>> counts = [[0, 10, 6, 5], [10, 0, 4, 8], [6, 4, 0, 0], [5, 8, 0, 0]]
    >>> shared_partners(counts).toarray()[0].tolist()
    [0, 9, 4, 8]
    """
    net = network_of(network, reading)
    return partner_matrix(net, partner_dyads(net, weighted, closure, threads, max_work))


@takes_a_model
def fit(
    network: Any,
    *,
    robust: bool | Literal["auto"] = False,
    test: int | None = 0,
    null: NullName = "terms",
    steps: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    max_work: float = MAX_WORK,
    **keywords: Unpack[ModelKeywords],
) -> Fit:
    """Regress the edge counts on closure and the other terms.

    In the gHypEG, each edge falls on the dyad (i, j) with a chance proportional to
    Ξ_ij exp(θ·x_ij), and the covariate for closure is log(1 + weighted shared partners).
    That coefficient is not 0 on networks without closure, so judge it by `test`. The other
    coefficients are no rate ratios; the result's `ratios()` gives those.

    Parameters
    ----------
    network
        Anything that `read` takes.
    robust
        True adds errors by the node jackknife, which hold on bursty counts and are the ones to
        quote. "auto" adds them where that takes no more than some seconds.
    test
        The number of resamples for the swap test of closure; 999 is a good choice.
    null
        What that test holds fixed: the given "terms"; those and inferred "groups"; or all of
        that and an inferred "space". `explain` runs all three.
    steps
        The swaps tried per tied dyad, for each resample. By default from 6 to 100, more where
        the network is crowded.
    seed
        Of the test. Without it, one is drawn and reported.
    threads, max_work
        As in `shared_partners`.

    Returns
    -------
    A `Fit`, which prints as a table.

    Raises
    ------
    TriadicError
        For bad input. Its subclass `FitError` means that the likelihood has no maximum.

    Examples
    --------
    >>> import networkx as nx
    >>> round(fit(nx.les_miserables_graph()).terms["closure"]["estimate"], 3)
    0.853
    """
    resampling = resampling_of(test, null, steps, seed)
    check_running(robust, threads)
    net, spec = network_and_spec(network, keywords)
    result = fit_network(net, spec, threads, max_work)
    if resampling.resamples:
        result = with_test(result, resample(net, [result], resampling, None, threads, max_work))
    result = finished(result, robust, threads, max_work)
    warn_of(result.caveats)
    return Fit.wrap(result, resources=Resources(max_work, threads))


@takes_a_model
def select(
    network: Any,
    *,
    qaic: bool = False,
    robust: bool | Literal["auto"] = False,
    test: int | None = 0,
    null: NullName = "terms",
    steps: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    max_work: float = MAX_WORK,
    **keywords: Unpack[ModelKeywords],
) -> list[Fit]:
    """Choose among the terms: from none, add the one that lowers AIC most, while one does.

    Parameters
    ----------
    network, threads, max_work
        As in `fit`. The terms that `fit` would use are the candidates.
    test, null, steps, seed
        Taken, so that one set of arguments serves both functions. A test is refused, because it
        does not allow for the selection before it.
    qaic
        Allow for overdispersion: divide each gain in log-likelihood by the added term's
        dispersion. Plain AIC keeps nearly any term on bursty counts.
    robust
        As in `fit`, for the last fit.

    Returns
    -------
    The fits on the way. The last is the best.

    Examples
    --------
    >>> import networkx as nx
    >>> path = select(nx.karate_club_graph(), match=["club"])
    >>> list(path[1].terms)
    ['match:club']
    """
    if test:
        raise TriadicError(
            "A test does not allow for the selection before it. Select first, then fit with --test."
        )
    check_running(robust, threads)
    net, spec = network_and_spec(network, keywords)
    has_gaps = Scope.of(net, spec).left_out > 0
    *path, best = forward(
        spec, lambda part: fit_network(net, part, threads, max_work), qaic, has_gaps
    )
    best = with_notes(best, *selection_caveats(best, qaic))
    path = [*map(with_caveats, path), finished(best, robust, threads, max_work)]
    warn_of(path[-1].caveats)
    resources = Resources(max_work, threads)
    return [Fit.wrap(each, resources=resources) for each in path]
