"""What a term is."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import ClassVar, NamedTuple

import numpy as np

from triadic.core.network import Array, Network, Rows
from triadic.models.scope import Scope
from triadic.models.spec import Spec


class Dyads(NamedTuple):
    """Some rows of the dyad table, as the terms see them.

    A collapsed row stands for many dyads. Its `source` and `target` are then nodes that share
    the groups of `Held.between`, the `Term.strengths` and the `Term.numbers` with those dyads'
    ends, and nothing else.
    """

    source: Array
    target: Array
    partners: Array  # the shared partner statistic
    returned: Array  # the count in the other direction
    same: Mapping[str, Array]  # per grouping of `Held.within`: whether the ends share a group


@dataclass(frozen=True)
class Held:
    """What a null must hold fixed, besides each node's counts. The dyad table groups by it too.

    A grouping is one whole number per node.
    """

    within: Mapping[str, Array] = field(default_factory=dict)  # the total inside the groups
    between: Mapping[str, Array] = field(default_factory=dict)  # the total of each pair of groups
    reciprocity: bool = False  # a pair's two counts stay together
    effects: Sequence["Term"] = ()  # terms with a value of their own for each dyad
    pinned: Array | bool = False  # nodes of unknown group, whose ties must stay where they are
    scope: Scope | None = None  # the dyads that may change, unless all may

    def __post_init__(self) -> None:
        for term in self.effects:
            if term.values is None and term.numbers is None:
                raise TypeError(f"The chain cannot hold {term.label}: give it values or numbers.")

    def __or__(self, other: "Held") -> "Held":
        return Held(
            {**self.within, **other.within},
            {**self.between, **other.between},
            self.reciprocity or other.reciprocity,
            (*self.effects, *other.effects),
            self.pinned | other.pinned,
            self.scope or other.scope,
        )


class Term:
    """One effect in a model, bound to the nodes of one network.

    A subclass sets `label`, says how it is asked for, and gives its `columns`. It overrides the
    other members where their defaults are not true of it.
    """

    argument: ClassVar[str] = ""  # the field of `Spec` that asks for it, if it is optional
    label: str  # as in "match:class"
    # Whether its columns need no more of a dyad than `held`, `numbers` and `values` tell.
    collapses = True
    held = Held()
    # Each node's strength out and in, for a term that needs those too. It sees only their sum
    # when the network is undirected.
    strengths: tuple[Array, Array] | None = None
    # Per node, for a term that is their absolute difference. It then needs no list of the dyads.
    numbers: Array | None = None
    values: Rows | None = None  # per dyad, for a term that is those values as they were given
    # The coefficients that it has but does not estimate: a "reference" is 0, and an "empty" one −∞.
    fixed: Mapping[str, str] = MappingProxyType({})

    def __init__(self, net: Network, spec: Spec, name: str) -> None:
        """`name` is the attribute or covariate, for a term that takes one."""
        self.raw = not spec.kind.has_urn  # whether covariates enter as they are, or as logs

    @classmethod
    def wanted(cls, spec: Spec) -> Sequence[str]:
        """One `name` for each term of this kind in the model."""
        given = getattr(spec, cls.argument)
        if isinstance(given, tuple):
            return given
        return [""] if given else []

    @property
    def names(self) -> list[str]:
        """Of its coefficients."""
        return [self.label]

    @property
    def references(self) -> list[str]:
        return [name for name, why in self.fixed.items() if why == "reference"]

    @property
    def data(self) -> Sequence[Array]:
        """What it takes from the network besides the counts, to tell whether two fits share it."""
        return []

    def coarsened(self, kinds: int) -> "Term":
        """With at most this many different `numbers`, for a term that has those."""
        return self

    def columns(self, dyads: Dyads) -> Array:
        """Its covariate for each row; a matrix if it has several coefficients."""
        raise NotImplementedError

    def possible(self, dyads: Dyads) -> Array:
        """Which rows can have an edge. Only a term with empty coefficients is asked."""
        raise NotImplementedError


def partition(codes: Array) -> Array:
    """Each node's group as that group's first node, whatever it is called; -1 stays."""
    _, first, group = np.unique(codes, return_index=True, return_inverse=True)
    return np.where(codes < 0, -1, first[group])
