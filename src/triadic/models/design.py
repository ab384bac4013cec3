"""A specification applied to the nodes of one network: what each dyad's covariates are."""

import math
import re
from functools import cached_property

import numpy as np

from triadic.core.compiled import kernel
from triadic.core.network import Array, Network
from triadic.errors import FitError, TriadicError, suggest
from triadic.models.spec import Spec
from triadic.models.urn import Urn


class Design:
    """Everything that depends on nodes and strengths alone, and so survives the test's swaps."""

    def __init__(self, net: Network, spec: Spec) -> None:
        if net.m == 0:
            raise FitError("The network has no edges, so there is nothing to fit. Check the input.")
        if spec.reciprocity and not net.directed:
            raise TriadicError("Reciprocity needs a directed network: add --directed.")
        for name in spec.covariates:
            if name not in net.covariates:
                raise TriadicError(f"Unknown covariate {name!r}. {suggest(name, net.covariates)}")
        self.spec = spec
        self.directed = net.directed
        self.terms = spec.terms(net.directed)
        self.out = net.rows.sums()
        self.into = net.columns.sums() if net.directed else self.out
        self.urn = Urn.of(net, spec.xi, self.out, self.into)
        self.groups = np.empty((net.n, len(spec.match)), np.int64)
        for column, name in enumerate(spec.match):
            codes, levels = net.attribute(name)
            # A node with no value is a group of its own, so missing values never match.
            self.groups[:, column] = np.where(codes < 0, len(levels) + np.arange(net.n), codes)
        self.numbers = [_numbers(net, name) for name in spec.absdiff]
        self.covariates = [net.covariates[name] for name in spec.covariates]

    @property
    def collapses(self) -> bool:
        """Whether the dyads without a tie or a two-path can be had by subtraction."""
        spec, (n, attributes) = self.spec, self.groups.shape
        if spec.absdiff or spec.covariates or (spec.model == "ergm" and spec.degree):
            return False
        return 2**attributes <= min(n, max(4, 4e7 / n))  # `totals` must stay below 1 GB

    def matrix(
        self, partners: Array, returned: Array, matches: Array, ends: tuple[Array, Array] | None
    ) -> Array:
        """One column per term but `nonzero`. Terms that do not collapse need the dyads' `ends`."""
        spec, ergm = self.spec, self.spec.model == "ergm"
        columns: list[Array | float] = [1.0] * ergm
        if ergm and spec.degree and ends:
            out, into = self.out[ends[0]], self.into[ends[1]]
            columns += [out, into] if self.directed else [out + into]
        for wanted, counts in ((spec.closure, partners), (spec.reciprocity, returned)):
            if wanted:
                columns.append(counts if ergm else np.log1p(counts))
        columns += [match * (1.0 if ergm else math.log(spec.match_base)) for match in matches.T]
        if ends:
            i, j = ends
            columns += [np.abs(values[i] - values[j]) for values in self.numbers]
            low, high = (i[0], i[-1] + 1) if len(i) else (0, 0)
            columns += [rows.dense(low, high)[i - low, j] for rows in self.covariates]
        x = np.empty((len(partners), len(columns)))
        for index, column in enumerate(columns):
            x[:, index] = column
        return x

    @cached_property
    def nodes(self) -> Array:
        """What the walk needs of a dyad's far end, side by side so that it is one memory read."""
        nodes = np.empty((len(self.groups), 2 + self.groups.shape[1]))
        nodes[:, 0], nodes[:, 1], nodes[:, 2:] = self.urn.receiver, self.urn.spread, self.groups
        return nodes

    @cached_property
    def totals(self) -> Array:
        """Per node and pattern of matches: Σ receiver, Σ spread and the number of its dyads."""
        n, attributes = self.groups.shape
        joint = np.zeros((2**attributes, n), np.int64)
        for pattern in range(1, 2**attributes):
            last = pattern.bit_length() - 1
            others = pattern - 2**last
            joint[pattern] = self.groups[:, last]
            if others:
                pairs = joint[others] * (joint[pattern].max() + 1) + joint[pattern]
                joint[pattern] = np.unique(pairs, return_inverse=True)[1]
        return _totals(joint, int(joint.max()) + 1, self.nodes, not self.directed)


@kernel
def _totals(joint: Array, groups: int, nodes: Array, upper: bool) -> Array:
    patterns, n = joint.shape
    totals = np.zeros((n, patterns, 3))
    for pattern in range(patterns):
        # First the nodes that share at least these attributes: the later ones, then the earlier.
        for sweep in range(1 if upper else 2):
            running = np.zeros((groups, 3))
            for step in range(n):
                i = step if sweep else n - 1 - step
                for c in range(3):
                    totals[i, pattern, c] += running[joint[pattern, i], c]
                    running[joint[pattern, i], c] += nodes[i, c] if c < 2 else 1.0
    # Inclusion and exclusion turns "at least these" into "exactly these".
    bit = 1
    while bit < patterns:
        for i in range(n):
            for pattern in range(patterns):
                if not pattern & bit:
                    for c in range(3):
                        totals[i, pattern, c] -= totals[i, pattern | bit, c]
        bit *= 2
    return totals


def _numbers(net: Network, name: str) -> Array:
    codes, levels = net.attribute(name)
    numbers = np.full(len(levels) + 1, np.nan)
    for index, level in enumerate(levels):
        try:
            if not re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", level):  # or is 1.500 fifteen hundred?
                numbers[index] = float(level)
        except ValueError:
            continue
    values = numbers[codes]
    if len(bad := np.flatnonzero(~np.isfinite(values))):
        value = "no value" if codes[bad[0]] < 0 else f"the value {levels[codes[bad[0]]]!r}"
        raise TriadicError(
            f"absdiff:{name} needs a number for every node, but node {net.nodes[bad[0]]!r} has "
            f"{value} ({len(bad):,} such in all). Fill these in, settle the decimal mark with "
            "--decimal, or use --match."
        )
    return values
