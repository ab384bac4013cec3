"""Which dyads a model is about, and how long each could have been seen."""

from typing import NamedTuple

import numpy as np

from triadic.core.network import OBSERVED, Array, Network, Rows, union, with_rows
from triadic.errors import TriadicError, suggest
from triadic.models.spec import Spec


class Scope(NamedTuple):
    """A dyad is in scope unless it could not meet, or its count or a covariate is unknown.

    Only those in scope enter the likelihood, or take part in a swap.
    """

    # With an exposure, the dyads in scope, each with its own. Without, the dyads that are not.
    listed: Rows
    has_exposure: bool
    dyads: int  # in scope
    left_out: int  # dyads that could meet, but have an unknown count or covariate
    unexposed: int  # dyads that could not meet

    @classmethod
    def of(cls, net: Network, spec: Spec) -> "Scope":
        ways = 1 if net.directed else 2  # the entries of one dyad
        unknown = _unknown(net, spec)
        if not spec.exposure:
            left_out = len(unknown.node) // ways
            return cls(unknown, False, net.dyads - left_out, left_out, 0)
        exposure = _exposure(net)
        known = exposure.only(unknown.at(*exposure.pairs()) == 0) if len(unknown.node) else exposure
        exposed, dyads = len(exposure.node) // ways, len(known.node) // ways
        return cls(known, True, dyads, exposed - dyads, net.dyads - exposed)

    @property
    def is_partial(self) -> bool:
        """Whether some dyads are out of scope."""
        return self.left_out + self.unexposed > 0

    def holds(self, source: Array, target: Array) -> Array:
        """Which of these dyads are in scope."""
        return (self.listed.at(source, target) > 0) == self.has_exposure

    def offset(self, source: Array, target: Array) -> Array:
        """The log exposure of these dyads in scope. It is empty if the model has no exposure."""
        return np.log(self.listed.at(source, target)) if self.has_exposure else np.zeros(0)

    def once(self, directed: bool) -> Rows:
        """`listed`, with one entry for each dyad."""
        rows = self.listed
        return rows if directed else rows.only(rows.owners() < rows.node)

    def counted(self, net: Network) -> Network:
        """The network without the ties that are left out."""
        if not self.left_out:
            return net
        return with_rows(net, net.rows.only(self.holds(net.rows.owners(), net.rows.node)))

    def joins(self, groups: Array) -> Array:
        """For each two groups, whether a dyad in scope leads from the first to the second."""
        sizes = np.bincount(groups)
        cell = groups[self.listed.owners()] * len(sizes) + groups[self.listed.node]
        listed = np.bincount(cell, minlength=len(sizes) ** 2).reshape(len(sizes), -1)
        return listed > 0 if self.has_exposure else listed < np.outer(sizes, sizes) - np.diag(sizes)


def covariate_of(net: Network, name: str) -> Rows:
    if name not in net.covariates:
        raise TriadicError(f"Unknown covariate {name!r}. {suggest(name, net.covariates)}")
    return net.covariates[name]


def _unknown(net: Network, spec: Spec) -> Rows:
    """A 1 for each dyad that lacks a covariate which the model needs."""
    names = {*spec.covariates, *(spec.needed or ()), *({OBSERVED} & net.covariates.keys())}
    needed = [covariate_of(net, name) for name in names]
    lacking = [rows.only(np.isnan(rows.value)) for rows in needed if np.isnan(rows.value).any()]
    return union(lacking) if lacking else Rows.empty(net.n)


def _exposure(net: Network) -> Rows:
    if net.exposure is None:
        raise TriadicError("This network has no exposure. Give a file of pairs with --exposure.")
    source, target, _ = net.edges()
    if len(impossible := np.flatnonzero(net.exposure.at(source, target) <= 0)):
        first, second = (net.nodes[end[impossible[0]]] for end in (source, target))
        raise TriadicError(
            f"{first!r} and {second!r} have a tie, but no exposure, so they could not have met. "
            "Give the pair its exposure, or remove the tie."
        )
    rows = net.exposure
    return rows.only((rows.value > 0) & (rows.owners() != rows.node))
