"""The ERGM's term for the nodes' activity."""

from collections.abc import Sequence

import numpy as np

from triadic.core.network import Array, Network
from triadic.models.spec import Spec
from triadic.models.terms.base import Dyads, Term


class Degree(Term):
    """k_i + k_j; when directed, the sender's out-strength and the receiver's in-strength.

    Every null keeps the strengths, so there is nothing more to hold.
    """

    label = "degree"

    def __init__(self, net: Network, spec: Spec, name: str) -> None:
        self.directed = net.directed
        self.strengths = self.out, self.into = net.rows.sums(), net.columns.sums()

    @classmethod
    def wanted(cls, spec: Spec) -> Sequence[str]:
        return [""] if spec.degree and not spec.kind.has_urn else []

    @property
    def names(self) -> list[str]:
        return ["degree:out", "degree:in"] if self.directed else ["degree"]

    def columns(self, dyads: Dyads) -> Array:
        out, into = self.out[dyads.source], self.into[dyads.target]
        return np.column_stack([out, into]) if self.directed else out + into
