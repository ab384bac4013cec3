"""Several fits together."""

from collections.abc import Iterable, Mapping, Sequence

from triadic.api.results import Explanation, Fit, Result
from triadic.errors import TriadicError
from triadic.models.terms import given_terms_of
from triadic.results.comparison import LikelihoodRatioData, likelihood_ratio
from triadic.views.fits import side_by_side
from triadic.views.layout.table import Table
from triadic.views.sentences.fits import nested_caveats, nested_sentence


class LikelihoodRatio(LikelihoodRatioData):
    def __repr__(self) -> str:
        return " ".join([nested_sentence(self), *nested_caveats(self)])


def lr_test(first: Fit, second: Fit) -> LikelihoodRatio:
    """The chi-squared test of two nested fits.

    It assumes independent edges, and is not calibrated for closure.

    Parameters
    ----------
    first, second
        Fits of one network with the same model, likelihood and Ξ, in either order. One must have
        all the terms of the other, and more.

    Returns
    -------
    An object with `statistic`, `df`, `p`, the terms `added`, and the larger fit's `dispersion`.

    Examples
    --------
    >>> import networkx as nx, triadic
    >>> club = nx.karate_club_graph()
    >>> ratio = lr_test(triadic.fit(club), triadic.fit(club, match="club"))
    >>> ratio.added, ratio.df
    (('match:club',), 1)
    """
    _require_fits("lr_test", (first, second))
    return LikelihoodRatio(**vars(likelihood_ratio(first, second)))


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
    >>> from triadic import fit
    >>> club = nx.karate_club_graph()
    >>> compare({"alone": fit(club), "with clubs": fit(club, match="club")}).header
    ['term', 'alone', 'with clubs']
    """
    if isinstance(fits, Result):
        raise TriadicError("Give the fits as a list or a dict, as in compare([first, second]).")
    if not isinstance(fits, Mapping):
        fits = {f"({index})": fit for index, fit in enumerate(fits, 1)}
    _require_fits("compare", fits.values())
    # Only the fits whose given terms no other fit extends get their ratios.
    given = {name: set(given_terms_of(fit.spec)) for name, fit in fits.items()}
    shown = {
        str(name): fit if any(given[name] < other for other in given.values()) else fit.rated
        for name, fit in fits.items()
    }
    return side_by_side(shown, title)


def _require_fits(function: str, given: Iterable[object]) -> None:
    for each in given:
        if not isinstance(each, Fit):
            remedy = (
                "Give its `.fit`" if isinstance(each, Explanation) else "Give what `fit` returns"
            )
            raise TriadicError(f"{function} takes fits, and got: {type(each).__name__}. {remedy}.")
