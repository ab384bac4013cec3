"""The statistic, the regressions and their comparison."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from triadic.api.arguments import check_running, model_of, network_of, trial_of
from triadic.errors import TriadicError
from triadic.inference.fitting import fit_network, with_robust, with_test
from triadic.inference.montecarlo import resample
from triadic.inference.selection import forward
from triadic.models.spec import Spec
from triadic.results.caveats import selection_caveats, warn_of, with_caveats
from triadic.results.fit import Fit
from triadic.statistics.cost import MAX_WORK
from triadic.statistics.partners import partner_dyads, partner_matrix
from triadic.views.tables import side_by_side
from triadic.views.tabular import Table

if TYPE_CHECKING:
    from scipy.sparse import csr_array


def shared_partners(
    network: Any,
    weighted: bool = True,
    *,
    closure: str = "otp",
    threads: int | None = None,
    max_work: float = MAX_WORK,
    **reading: Any,
) -> "csr_array":
    """The weighted shared partners of every dyad, tied or not: WSP_ij = Σ_h min(A_ih, A_hj).

    Parameters
    ----------
    network
        Anything that `read` takes. Further keywords go to `read`.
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
    net = network_of(network, (), reading)
    return partner_matrix(net, partner_dyads(net, weighted, closure, threads, max_work))


def fit(
    network: Any,
    *,
    model: str = "ghype",
    match: Sequence[str] | str = (),
    match_base: float = math.e,
    mix: Sequence[str] | str = (),
    absdiff: Sequence[str] | str = (),
    covariates: Mapping[str, Any] | Sequence[str] = (),
    closure: str | None = "otp",
    unweighted: bool = False,
    reciprocity: bool = False,
    degree: bool = True,
    xi: str = "degree",
    likelihood: str = "multinomial",
    robust: bool | str = False,
    test: int | None = 0,
    null: str = "terms",
    steps: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    max_work: float = MAX_WORK,
    **reading: Any,
) -> Fit:
    """Regress the edge counts on closure and the other terms.

    In the gHypEG, each edge falls on the dyad (i, j) with a chance proportional to
    Ξ_ij exp(θ·x_ij), and the covariate for closure is log(1 + weighted shared partners).
    That coefficient is not 0 on networks without closure, so judge it by `test`.

    Parameters
    ----------
    network
        Anything that `read` takes. Further keywords go to `read`.
    model
        "ghype", or "ergm" for the count ERGM with a Poisson reference.
    match
        Node attributes, each with one coefficient for homophily.
    match_base
        The gHypEG's matches enter as the log of this. The paper uses 10.
    mix
        Node attributes, each with a free propensity for every pair of its groups.
    absdiff
        Numeric node attributes, whose absolute differences are covariates.
    covariates
        Dyadic covariates by name, each a list of (source, target, value), a matrix or a graph;
        or the names of those that a saved network has.
    closure
        The kind of two-path, as in `shared_partners`, or None for a model without closure.
    unweighted
        Count the shared partners and ignore the edge counts.
    reciprocity
        Add the count in the other direction, for a directed network.
    degree
        Whether the ERGM has a term for the nodes' strengths.
    xi
        The gHypEG's Ξ: "degree" or "product" from the strengths, "regular" for equal nodes, or
        "fitted" for node effects that are estimated with the coefficients.
    likelihood
        The gHypEG's: "multinomial", or the exact "wallenius".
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
    spec = Spec.among(locals())
    trial = trial_of(test, null, steps, seed)
    check_running(robust, threads)
    net = network_of(network, covariates, reading)
    result = fit_network(net, spec, threads, max_work)
    if trial.resamples:
        result = with_test(result, resample(net, [result], trial, None, threads, max_work))
    result = with_caveats(with_robust(result, robust, threads, max_work))
    warn_of(result)
    return result


def select(
    network: Any,
    *,
    covariates: Mapping[str, Any] | Sequence[str] = (),
    qaic: bool = False,
    robust: bool | str = False,
    threads: int | None = None,
    max_work: float = MAX_WORK,
    **terms: Any,
) -> list[Fit]:
    """Choose among the terms: from none, add the one that lowers AIC most, while one does.

    Parameters
    ----------
    network, covariates, threads, max_work, **terms
        As in `fit`. The terms that `fit` would use are the candidates. There is no `test`,
        because a test does not allow for the selection before it.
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
    if terms.get("test"):
        raise TriadicError(
            "A test does not allow for the selection before it. Select first, then fit with --test."
        )
    unused = ("test", "null", "steps", "seed")
    check_running(robust, threads)
    net, spec = model_of(network, covariates, {k: v for k, v in terms.items() if k not in unused})
    *path, best = forward(spec, lambda part: fit_network(net, part, threads, max_work), qaic)
    best = with_robust(best, robust, threads, max_work)
    best = replace(best, notes=[*best.notes, *selection_caveats(best, qaic)])
    path = list(map(with_caveats, [*path, best]))
    warn_of(path[-1])
    return path


def compare(fits: Mapping[str, Fit] | Sequence[Fit], title: str = "Fits side by side") -> Table:
    """Set fits side by side in one table.

    Parameters
    ----------
    fits
        A dict, whose keys head the columns, or a list, which gets (1), (2), ...
    title
        The table's caption.

    Returns
    -------
    A table with `to_csv`, `to_markdown`, `to_latex`, `to_html` and `save(path)`.

    Examples
    --------
    >>> import networkx as nx
    >>> club = nx.karate_club_graph()
    >>> compare({"alone": fit(club), "with clubs": fit(club, match="club")}).header
    ['term', 'alone', 'with clubs']
    """
    if isinstance(fits, Fit):
        raise TriadicError("Give the fits as a list or a dict, as in compare([first, second]).")
    if not isinstance(fits, Mapping):
        fits = {f"({index})": fit for index, fit in enumerate(fits, 1)}
    return side_by_side({str(name): fit.to_dict() for name, fit in fits.items()}, title)
