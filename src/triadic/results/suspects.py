"""Files of pairs, and labels, that read well and yet give a wrong ratio."""

import re
from collections import Counter
from collections.abc import Iterator

import numpy as np

from triadic.core.network import Network, Rows
from triadic.core.notes import Note
from triadic.models.scope import Scope, covariate_of
from triadic.models.spec import Spec

NEARLY_ALL = 0.9  # of the ties; the others may have the value 0, as neighbours' distance has
TRIES, FEWEST = 20_000, 20  # sets of four pairs that are drawn, and that must be in scope


def suspect_terms(net: Network, spec: Spec, scope: Scope) -> Iterator[Note]:
    for name in spec.match:
        if example := _with_several_labels(net, name):
            yield Note("several labels", {"attribute": name, "example": example})
    if spec.exposure and net.exposure and _only_on_ties(net.exposure, net):
        yield Note("only tied pairs", {"what": "The exposure"})
    for name in spec.covariates:
        rows = covariate_of(net, name)
        known = rows.only((rows.value != 0) & ~np.isnan(rows.value))
        has_untied = scope.left_out or scope.dyads > net.ties
        if has_untied and _only_on_ties(known, net) and np.ptp(known.value):
            yield Note("only tied pairs", {"what": f"The covariate {name!r}"})
        elif len(known.node) and _is_of_nodes(rows, known, scope):
            yield Note("value of a node", {"term": f"covariate:{name}"})


def _only_on_ties(rows: Rows, net: Network) -> bool:
    """Whether these are the tied pairs, in either direction, and some other pair is not tied."""
    if not NEARLY_ALL * len(net.rows.node) <= len(rows.node) <= 2 * len(net.rows.node):
        return False
    ends = rows.pairs()
    is_all = len(rows.node) >= net.n * (net.n - 1)
    return not is_all and bool((net.rows.at(*ends) + net.columns.at(*ends)).all())


def _is_of_nodes(rows: Rows, known: Rows, scope: Scope) -> bool:
    """Whether x_ij = a_i + b_j. Then x_ij − x_il − x_kj + x_kl is 0 for any four nodes."""
    rng = np.random.default_rng(0)
    entries = rng.integers(len(known.node), size=TRIES)
    i, j = known.owners()[entries], known.node[entries]
    k, m = rng.integers(len(rows.start) - 1, size=(2, TRIES))
    corners = [(i, j), (i, m), (k, j), (k, m)]
    usable = (i != k) & (j != m) & np.all([(a != b) & scope.holds(a, b) for a, b in corners], 0)
    ij, im, kj, km = (rows.at(a[usable], b[usable]) for a, b in corners)
    slack = 1e-3 * np.ptp([ij, im, kj, km]) if usable.sum() >= FEWEST else 0  # for rounding
    return bool(slack and (np.abs(ij - im - kj + km) <= slack).all())


def _with_several_labels(net: Network, name: str) -> str | None:
    """A value such as "A;B", one of whose parts is in another value too."""
    split = {level: set(re.split(r"\s*[;|,]\s*", level)) for level in net.attribute(name).levels}
    uses = Counter(part for parts in split.values() for part in parts)
    listing = (level for level, parts in split.items() if len(parts) > 1)
    return next((level for level in listing if max(map(uses.__getitem__, split[level])) > 1), None)
