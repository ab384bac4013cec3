"""A specification applied to the nodes of one network: what each dyad's covariates are."""

from copy import copy
from dataclasses import replace
from functools import cached_property

import numpy as np

from triadic.core.network import Array, Network, Rows, union
from triadic.errors import FitError
from triadic.models.scope import Scope
from triadic.models.spec import Spec
from triadic.models.table.cells import Cells, crossed, fits_in_memory
from triadic.models.table.urn import Urn
from triadic.models.terms import held_by, terms_of
from triadic.models.terms.absdiff import MOST_VALUES
from triadic.models.terms.base import Dyads, Held, Term

# Above this many dyads, it takes too long to list them all for a numeric attribute. The table then
# has stand-ins for them, unless the attribute has so few values that they can serve as groups.
LISTED_DYADS, FEW_VALUES = 500_000, 20
# Where there can be no stand-ins, a test's fits take the numeric attributes in fewer values: about
# this many, for all of them crossed.
COARSE_KINDS = 100
# Below so many nodes, or where exceptions are above this share of the dyads, it is quicker to list
# every dyad than to correct for them.
FEW_NODES, SPARSE_SHARE = 150, 0.1
NARROW = 8  # columns


class Design:
    """Everything that depends on nodes and strengths alone, and so survives the test's swaps."""

    def __init__(self, net: Network, spec: Spec, kinds: int | None = None) -> None:
        """With `kinds`, each numeric attribute is rounded to that many values."""
        if net.m == 0:
            raise FitError("The network has no edges, so there is nothing to fit. Check the input.")
        self.spec, self.n, self.directed = spec, net.n, net.directed
        self.terms = terms_of(net, spec)
        self.scope = Scope.of(net, spec)
        self.held = held_by(self.terms, self.scope)
        if kinds:
            self.terms = [term.coarsened(kinds) for term in self.terms]
        self.columns = [name for term in self.terms for name in term.names]
        self.names = [*spec.kind.tie_terms, *self.columns]
        self.fixed = {name: why for term in self.terms for name, why in term.fixed.items()}
        self.strengths = next((term.strengths for term in self.terms if term.strengths), None)
        # A node's activity shows in all its ties. But its fitted effect rests on those in scope.
        self.urn = Urn.of(self.scope.counted(net) if spec.node_effects else net, spec.xi)
        self.has_stand_ins = self._needs_stand_ins(net) and self._ties_differ_in_length(net)

    def _needs_stand_ins(self, net: Network) -> bool:
        """Whether those of `distances.py` are possible, and the quickest way."""
        if not self.swept or not self.spec.kind.has_urn or self.spec.node_effects:
            return False
        if net.dyads <= LISTED_DYADS or net.ties > SPARSE_SHARE * net.dyads:
            return False
        has_few_values = self.grouped.between[self.swept.label].max() < FEW_VALUES
        return self.has_short_form and not (has_few_values and self._collapses_by_groups)

    def _ties_differ_in_length(self, net: Network) -> bool:
        """If they hardly do, the slope may have no maximum, and stand-ins could hide that."""
        assert self.swept and self.swept.numbers is not None
        source, target, _ = self.scope.counted(net).edges()
        lengths = np.abs(self.swept.numbers[source] - self.swept.numbers[target])
        return len(np.unique(lengths)) > len(self.columns) + 1

    @cached_property
    def grouped(self) -> Held:
        """What the dyad table groups by: all that is held, and each term's numbers."""
        numbers = {
            t.label: np.unique(t.numbers, return_inverse=True)[1]
            for t in self.terms
            if t.numbers is not None
        }
        return self.held | Held(between=numbers)

    @cached_property
    def exceptions(self) -> Rows:
        """The dyads that are left out, or have a covariate other than 0. Each is listed once."""
        return union([self.scope.listed, *self._covariates], once=not self.directed)

    @cached_property
    def has_few_exceptions(self) -> bool:
        """Whether to sum over all dyads as if there were none, and then correct for them."""
        if self.scope.has_exposure:
            return False
        entries = sum(len(rows.node) for rows in (self.scope.listed, *self._covariates))
        return not entries or (self.n >= FEW_NODES and entries <= SPARSE_SHARE * self.n**2)

    @property
    def has_exceptions(self) -> bool:
        return bool(self.scope.left_out or self._covariates)

    @property
    def _covariates(self) -> list[Rows]:
        return [term.values for term in self.terms if term.values is not None]

    @property
    def collapses(self) -> bool:
        """Whether the dyads without a tie or a two-path can be had by subtraction."""
        return self.has_stand_ins or self._collapses_by_groups

    @cached_property
    def _collapses_by_groups(self) -> bool:
        if self.spec.node_effects or not self.has_few_exceptions:
            return False
        if not all(term.collapses for term in self.terms):
            return False
        classes = int(crossed(self.grouped.between.values(), self.n).max()) + 1
        if self._is_numeric and classes > MOST_VALUES:  # each term alone has few enough
            return False
        return fits_in_memory(self.n, self.grouped)

    @cached_property
    def swept(self) -> Term | None:
        """The numeric term with the most values. The sums of `sweep.py` take it by sorting."""
        numeric = [term for term in self.terms if term.numbers is not None]
        return max(numeric, key=lambda term: self.grouped.between[term.label].max(), default=None)

    @cached_property
    def unswept(self) -> Held:
        """What those sums group by."""
        label = self.swept.label if self.swept else None
        between = {name: each for name, each in self.grouped.between.items() if name != label}
        return replace(self.grouped, between=between)

    @cached_property
    def has_short_form(self) -> bool:
        """Whether those sums can do without a list of the dyads, but for the exceptions."""
        others = (term for term in self.terms if term is not self.swept)
        if not self.has_few_exceptions or not all(term.collapses for term in others):
            return False
        return fits_in_memory(self.n, self.unswept)

    @property
    def _is_numeric(self) -> bool:
        return any(term.numbers is not None for term in self.terms)

    @property
    def widening(self) -> int:
        """How many times as much a row costs as a narrow one."""
        return max(1, len(self.columns) // NARROW)

    @property
    def parameters(self) -> int:
        """How many the data decide, those that go to −∞ included."""
        return len(self.names) + list(self.fixed.values()).count("empty")

    @cached_property
    def cells(self) -> Cells:
        held = self.unswept if self.has_stand_ins else self.grouped
        return Cells.of(held, self.urn, self.directed)

    def for_resamples(self, net: Network) -> "Design":
        """Any statistic gives a valid test. The null still holds the exact numbers."""
        numeric = sum(term.numbers is not None for term in self.terms)
        if net.dyads <= LISTED_DYADS or self.collapses or not numeric:
            return self
        classes = int(crossed(self.held.between.values(), self.n).max()) + 1
        kinds = max(int(min(COARSE_KINDS, MOST_VALUES / classes) ** (1 / numeric)), 2)
        coarse = Design(net, self.spec, kinds)
        return coarse if coarse.collapses else self

    def with_urn(self, urn: Urn) -> "Design":
        other = copy(self)
        other.urn = urn
        vars(other).pop("cells", None)  # they are made again on first use
        return other

    def matrix(self, dyads: Dyads, plain: bool = False) -> Array:
        """The covariates, one row per row of `dyads` and one column per name in `columns`.

        With `plain`, the user's covariates are all 0, as they are outside the `exceptions`.
        """
        x = np.empty((len(dyads.source), len(self.columns)))
        first = 0
        for term in self.terms:
            width = len(term.names)
            if plain and term.values is not None:
                x[:, first] = 0
            else:
                x[:, first : first + width] = term.columns(dyads).reshape(len(x), width)
            first += width
        return x

    def possible(self, dyads: Dyads) -> Array | bool:
        """Which rows can have an edge."""
        possible: Array | bool = True
        for term in self.terms:
            if "empty" in term.fixed.values():
                possible &= term.possible(dyads)
        return possible
