"""The results as users get them: the numbers of `triadic.results`, joined with their views."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

from triadic.api.frames import frame_of
from triadic.core.files import PathLike, write_json
from triadic.core.messages import log
from triadic.core.network import Network
from triadic.core.signatures import spelled_out
from triadic.errors import TriadicError
from triadic.inference.ratios import with_ratios
from triadic.models.terms import given_terms_of
from triadic.results.caveats import error_caveats
from triadic.results.coefficient import ROBUST_COLUMNS, WALD_COLUMNS, wald
from triadic.results.explanation import ExplanationData
from triadic.results.fit import FitData, prediction_of
from triadic.results.pool import PoolData, PooledNull
from triadic.results.timeline import TimelineData
from triadic.results.verdicts import Verdict, VerdictName
from triadic.statistics.cost import MAX_WORK, Resources
from triadic.views import brief
from triadic.views.explanations import explanation_table
from triadic.views.fits import fit_table
from triadic.views.layout.table import Table
from triadic.views.pools import pool_table
from triadic.views.sentences import explanations, fits, methods, pools, timeline
from triadic.views.sentences.notes import sentences
from triadic.views.sentences.ratios import ratio_note
from triadic.views.timeline import timeline_table

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


class Result:
    """A result cannot be changed. It prints its answer, in a terminal and in a notebook."""

    @classmethod
    def wrap(cls, data: Any, **more: Any) -> Self:
        return cls(**{each.name: getattr(data, each.name) for each in fields(data)}, **more)

    def summary(self) -> Table:
        """The full table, with `to_csv`, `to_markdown`, `to_latex`, `to_html` and `save(path)`."""
        raise NotImplementedError

    def methods(self) -> str:
        """A paragraph for a methods section: the model, the tests, the seed and what to cite."""
        raise NotImplementedError

    def _brief(self) -> Table:
        raise NotImplementedError

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints and `save` writes."""
        raise NotImplementedError

    def save(self, path: PathLike) -> None:
        """Write the result to `path` as JSON, which `triadic.load` opens."""
        write_json(path, self.to_dict())

    def __repr__(self) -> str:
        return repr(self._brief())

    def _repr_html_(self) -> str:
        return self._brief().to_html()


@dataclass(frozen=True, eq=False, repr=False)
class Fit(FitData, Result):
    """A maximum of the likelihood, as `triadic.fit` returns it. It prints as a table.

    Attributes
    ----------
    terms, table
        Each coefficient with `estimate`, `se`, `z`, `p`, `ci_low` and `ci_high`, as a dict and as a
        data frame; p and the 95% interval are Wald's. Robust errors add `robust_se`, `robust_p`,
        `robust_ci_low` and `robust_ci_high`. The terms are `closure`, `reciprocity`, `match:ATTR`,
        `mix:ATTR[A, B]`, `absdiff:ATTR` and `covariate:NAME`. The ERGM adds `nonzero`, `sum` and
        `degree`, or `degree:out` and `degree:in` when directed.
    covariance
        The likelihood's covariance matrix of the coefficients.
    loglik, aic, null_aic, mcfadden_r2
        The measures of fit; None where one is undefined.
    dispersion
        Pearson's χ² per degree of freedom. Well above 1, only robust errors can be trusted.
    test
        The swap test, or None. It has `p`, `verdict`, `null_mean`, `null_sd`, `resamples`, `steps`
        and `seed`; its `null`, with the `groups`, `dimensions` and `other_dimensions` that were
        found; the `observed` coefficient, with large counts rounded; the shares of ties and edges
        that a resample changes (`moved`, `moved_edges`) and of swaps that succeed (`acceptance`);
        whether it is `frozen`; and how many resamples `failed` to fit.
    notes
        Caveats, as sentences.

    Examples
    --------
    >>> import networkx as nx, triadic
    >>> fit = triadic.fit(nx.les_miserables_graph(), test=99, seed=1)
    >>> fit.test.verdict
    'significant'
    """

    # What the ratios may take, when they are first needed.
    resources: Resources = field(default_factory=Resources, kw_only=True)
    intervals: bool = field(default=True, kw_only=True)

    @property
    def notes(self) -> list[str]:
        return list(map(str, sentences(self.caveats)))

    def ratios(self) -> "pd.DataFrame":
        """How many times as often each given term makes two equally active nodes interact.

        Quote these, and not exp(coefficient): beside closure, a coefficient is no ratio. They come
        from a second fit with the same given terms, fitted node effects and no closure, so they
        include whatever closure adds. They do not depend on the model, Ξ or the match base.

        Returns
        -------
        A data frame with `term`, `ratio`, and the robust 95% interval in `ci_low` and `ci_high`.
        The ratio is per unit for `absdiff` and a covariate, and for `mix` against the pairs inside
        the two groups. A trait has the row `trait:ATTR`, or `sender:ATTR` and `receiver:ATTR` when
        directed, and a category's name ends as in `trait:sex[m]`. Where a value is NaN, a message
        says why.
        """
        found = self.rated.known_ratios
        estimated = [each for each in found or () if not each.is_reference and each.ratio != 0]
        # It may have been saved without them, or made with --no-robust.
        if self.network and any(each.ci_low is None for each in estimated):
            found = with_ratios(self, True, self.resources).known_ratios
        if found is None and (given_terms_of(self.spec) or self.spec.trait):
            raise TriadicError(
                "This fit was saved without its ratios, and they need the network. Open it with "
                "load(path, network=...)."
            )
        for each in found or ():
            if each.caveats and not each.is_reference:
                log.warning(f"The ratio of {each.term}: {ratio_note(each)}")
        rows = {each.term: each for each in found or ()}
        return frame_of("term", rows, ["ratio", "ci_low", "ci_high"])

    @cached_property
    def rated(self) -> FitData:
        """With the ratios."""
        if self.known_ratios is not None or self.network is None:
            return self
        return with_ratios(self, self.intervals, self.resources)

    def summary(self) -> Table:
        return fit_table(self.rated)

    def methods(self) -> str:
        return methods.fit_methods(self.rated)

    def _brief(self) -> Table:
        return brief.brief_fit(self.rated)

    def to_dict(self) -> dict[str, Any]:
        return fits.saved_form(self.rated)

    def to_frame(self) -> "pd.DataFrame":
        """One row per coefficient: its name in `term`, then the columns of `table`."""
        return self._frame(0.95)

    @property
    def table(self) -> "pd.DataFrame":
        """`terms` as a data frame, with the names as its index."""
        return self._frame(0.95, index=True)

    def plot(self) -> "Figure":
        """A matplotlib figure of the ratios, with their intervals."""
        from triadic.views.figures.ratios import ratio_figure

        return ratio_figure(self.rated)

    def confint(self, level: float = 0.95) -> "pd.DataFrame":
        """Wald and any robust intervals at this `level`, as a data frame; no test of closure."""
        if not 0 < level < 1:
            raise TriadicError(f"The level must lie between 0 and 1, not {level!r}. Try 0.95.")
        return self._frame(level, index=True).filter(like="ci_")

    def dyads(self, max_work: float = MAX_WORK) -> "pd.DataFrame":
        """One row per dyad: `source`, `target`, `count`, `expected`, `residual` and `pearson`.

        `p_above` and `p_below` are the chances of a count at least, and at most, as large. A dyad
        that could not meet, or that is left out, has no row.
        """
        from triadic.results.dyads import predicted_dyads

        return predicted_dyads(prediction_of(self, max_work))

    def expected(self, coefficients: Mapping[str, float] | None = None) -> "pd.DataFrame":
        """A count ERGM's statistics, as a data frame of `term`, `observed` and `expected`.

        The statistic of `nonzero` is the number of ties, and that of `sum` the number of edges. Any
        other is the sum of its covariate over the edges. The covariates keep their observed values,
        and a pair that could not meet, or is left out, does not count.

        At the fit's own coefficients the two columns are equal, as they are at any maximum of the
        likelihood. To see what other `coefficients` imply, give a number for every term, as in
        `fit.expected({"nonzero": -3, "sum": 0.2, "degree": 0, "closure": 0.01})`.
        """
        from triadic.results.expected import statistics_of

        found = statistics_of(self, coefficients, self.resources)
        return frame_of("term", found, ["observed", "expected"])

    @spelled_out()
    def sample(
        self, number: int = 1, seed: int | None = None, max_work: float = MAX_WORK
    ) -> list[Network]:
        """Draw `number` networks, with the covariates held at their observed values.

        Shared partners are such a covariate, so the draws do not regenerate closure. Refitting
        them is no bootstrap. A dyad that is left out keeps its count in every draw.
        """
        return list(prediction_of(self, max_work).sample(number, seed))

    def _frame(self, level: float, index: bool = False) -> "pd.DataFrame":
        if "_warned" not in vars(self):
            vars(self)["_warned"] = True  # a data frame has no footnote, so say it once here
            for caveat in sentences(error_caveats(self)):
                log.info(caveat)
        columns = WALD_COLUMNS + ROBUST_COLUMNS * bool(self.robust)
        return frame_of("term", self.coefficients_at(level), columns, index)


class Decided(Result):
    """A result that tests closure against the nulls."""

    @property
    def decision(self) -> Verdict:
        raise NotImplementedError

    @property
    def verdict(self) -> VerdictName:
        return self.decision.name

    @property
    def explained_by(self) -> str | None:
        return self.decision.explained_by

    @property
    def untested(self) -> list[str]:
        return self.decision.untested


class Explanation(ExplanationData, Decided):
    """Closure against each null, as `triadic.explain` returns it. It prints as a table.

    Attributes
    ----------
    fit
        The `Fit` whose closure was tested.
    closed
        The share of the weighted two-paths that are closed; None if it was saved without.
    nulls
        For "terms", "groups" and "space": the members of a fit's `test`, such as `p` and
        `verdict`; the closed share that the null expects (`expected_closed`), and the `excess`
        over that; how many of the null's standard deviations the coefficient lies beyond its mean
        (`sd_out`); that distance as a share of the first null's (`excess_left`); and the
        resamples' `coefficients`. A null that could not be run has the verdict "not run", and a
        `reason`. Each is also a read-only dict, with `expected_closed` under "closed" and
        `coefficients` under "values".
    verdict
        "stands" if every null is rejected, "explained" if one is not, and "no power" if some
        were left untested and the others are rejected. No null rules out overlapping circles.
    explained_by
        The first null that is not rejected, or None.
    untested
        The nulls that were frozen, or could not be run.

    Examples
    --------
    >>> import networkx as nx, triadic
    >>> found = triadic.explain(nx.karate_club_graph(), test=19, seed=1)
    >>> found.nulls["terms"].p
    0.05
    >>> list(found.nodes().columns[:2])
    ['node', 'group']
    """

    fit: Fit

    def __init__(self, fit: FitData, *others: Any, **named: Any) -> None:
        super().__init__(fit if isinstance(fit, Fit) else Fit.wrap(fit), *others, **named)

    def summary(self) -> Table:
        return explanation_table(self)

    def methods(self) -> str:
        return methods.explanation_methods(self)

    def _brief(self) -> Table:
        return brief.brief_explanation(self)

    def to_dict(self) -> dict[str, Any]:
        return explanations.saved_form(self)

    def to_frame(self) -> "pd.DataFrame":
        """One row per null: its name in `null`, then the test and the sizes."""
        test = ["verdict", "p", "resamples", "observed", "null_mean", "null_sd", "sd_out"]
        return frame_of("null", self.nulls, [*test, "excess_left", "expected_closed", "excess"])

    def nodes(self) -> "pd.DataFrame":
        """Each node's inferred `group`, from 1, position `x1`, `x2`, ..., and `closed` share."""
        import pandas as pd

        frame = pd.DataFrame(self.inferred).astype({"node": object})
        return frame.astype({"group": "Int64"}) if "group" in frame else frame

    def plot(self) -> "Figure":
        """Each null's distribution against the observed closure, beside the groups found."""
        from triadic.views.figures.nulls import explanation_figure

        return explanation_figure(self, self.fit.network)


class Pool(PoolData, Decided):
    """Closure over many networks, as `triadic.pool` returns it. It prints as a table.

    Attributes
    ----------
    verdict, explained_by, untested
        As in an explanation. A null that ran on a minority of the networks counts as untested.
    rests_on
        The number of networks that the verdict rests on.
    nulls
        For each null that was asked for: the pooled `p` and `verdict`, and the mean `excess` with
        `ci_low` and `ci_high`; the mean closed share, `observed` and `expected_closed`; the
        excess's spread over the networks (`excess_sd`), and the null's own (`chance_sd`); and the
        numbers of `networks`, of `clusters`, and of networks that are `rejected_alone`.
    networks
        Each with its `name`, `nodes`, `edges`, `density`, `directed`, `closed` share, the
        `warnings` from reading it, any `cluster` and `trait`, and why it is `left_out`. Its `nulls`
        have `expected_closed`, `excess`, `excess_sd` and `p`, or a `reason`.
    versus
        The `trait` that was compared, its `kinds`, and whether it is `confounded` with density.
        Each of its `nulls` has a `p` and `contrasts`, each with `kind`, `estimate`, `se`,
        `ci_low`, `ci_high` and `p`. Without a comparison it is an empty dict.

    Notes
    -----
    All these parts are also read-only dicts, with `expected_closed` under "closed".

    Examples
    --------
    >>> found = triadic.pool("classrooms", seed=1)  # doctest: +SKIP
    >>> found.verdict, found.nulls["terms"].excess  # doctest: +SKIP
    """

    @property
    def rests_on(self) -> int:
        return self.decision.rests_on

    @property
    def versus(self) -> Any:
        return self.comparison or {}

    def summary(self) -> Table:
        return pool_table(self)

    def methods(self) -> str:
        return methods.pool_methods(self)

    def _brief(self) -> Table:
        return brief.brief_pool(self)

    def to_dict(self) -> dict[str, Any]:
        return pools.saved_form(self)

    def to_frame(self) -> "pd.DataFrame":
        """One row per null: its name in `null`, then the members of `nulls`."""
        columns = [each.name for each in fields(PooledNull)]
        return frame_of("null", self.nulls, columns)

    def plot(self) -> "Figure":
        """A forest plot: each network's excess, sorted, with the pooled interval beneath."""
        from triadic.views.figures.pools import pool_figure

        return pool_figure(self)


class Timeline(TimelineData, Result):
    """Closure within each window and across windows. It prints as an answer and its tables.

    Attributes
    ----------
    verdict
        "comes first" if the arrow is positive at 5%; else "goes together" if the permutation test
        rejects, or "no evidence"; and "no power" if there is no arrow.
    arrow
        The arrow of time, with `estimate`, `se`, `p`, `ci_low` and `ci_high`. If it is None,
        `why_no_arrow` gives the reason.
    windows
        Those with an event, each with `start`, `nodes`, `edges`, `ties`, `closure`, the
        `closed` share, and its swap test's `null_mean`, `null_sd`, `null_closed`, `p` and
        `verdict`.
    terms
        The lagged model's coefficients. Their Wald errors are not calibrated.
    test
        The permutation test, with `p`, `null_mean`, `null_sd` and `verdict`; None if none was run.
    warnings
        What could mislead in these data or settings, as sentences.

    Examples
    --------
    >>> result = triadic.timeline("contacts.csv", "1d", test=999, seed=1)  # doctest: +SKIP
    >>> result.verdict, result.arrow.estimate, result.test.p  # doctest: +SKIP
    """

    @property
    def warnings(self) -> list[str]:
        return list(map(str, timeline.warnings(self)))

    def summary(self) -> Table:
        return timeline_table(self)

    def methods(self) -> str:
        return methods.timeline_methods(self)

    def _brief(self) -> Table:
        return brief.brief_timeline(self)

    def to_dict(self) -> dict[str, Any]:
        return timeline.saved_form(self)

    def to_frame(self) -> "pd.DataFrame":
        """One row per `term` of the lagged model, after one for the arrow if there is one.

        Only the arrow has a `p`, which is one-sided. The other intervals are Wald's, and are not
        calibrated.
        """
        lagged = {name: wald(value, self.se[name]) for name, value in self.estimate.items()}
        rows = {"arrow": self.arrow, **lagged} if self.arrow else lagged
        frame = frame_of("term", rows, ["estimate", "se", "ci_low", "ci_high", "p"])
        return frame.assign(p=frame.p.where(frame.term == "arrow"))

    def plot(self) -> "Figure":
        """A matplotlib figure of the arrow, and of each window's size and closure."""
        from triadic.views.figures.timeline import timeline_figure

        return timeline_figure(self)
