"""The terms of a model. Each is one class, in a file of its own."""

import hashlib
from collections.abc import Iterable
from functools import reduce
from operator import or_

import numpy as np

from triadic.core.network import Network
from triadic.models.scope import Scope
from triadic.models.spec import FROM_COUNTS, Spec
from triadic.models.terms import (
    absdiff,
    closure,
    covariate,
    degree,
    edgesum,
    match,
    mix,
    reciprocity,
)
from triadic.models.terms.base import Held, Term
from triadic.models.terms.exposure import Exposure

# In the order of the coefficients.
KINDS: tuple[type[Term], ...] = (
    edgesum.Sum,
    degree.Degree,
    closure.Closure,
    reciprocity.Reciprocity,
    match.Match,
    mix.Mix,
    absdiff.AbsDiff,
    covariate.Covariate,
)
SCOPE = "dyads"  # among the checksums, the label of the exposure and the dyads that are left out


def terms_of(net: Network, spec: Spec) -> list[Term]:
    return [kind(net, spec, name) for kind in KINDS for name in kind.wanted(spec)]


def checksums(net: Network, spec: Spec) -> dict[str, str]:
    """Of each term that takes an attribute or a covariate, by its label; and of the scope."""
    data = {term.label: term.data for term in terms_of(net, spec)}
    listed = Scope.of(net, spec).listed
    if len(listed.node):
        data[SCOPE] = [listed.owners(), listed.node, listed.value]
    return {
        label: hashlib.sha256(np.concatenate(parts).astype("<f8").data).hexdigest()
        for label, parts in data.items()
        if parts
    }


def variables_of(spec: Spec) -> list[str]:
    """The attributes and covariates that the terms take, in the order of the coefficients."""
    return [name for kind in KINDS for name in kind.wanted(spec) if name]


def optional_terms(spec: Spec) -> list[tuple[str, str]]:
    """Those that the user asked for: each one's field of `Spec`, and the name that it takes."""
    return [(kind.argument, name) for kind in KINDS if kind.argument for name in kind.wanted(spec)]


def given_terms_of(spec: Spec) -> list[tuple[str, str]]:
    """The optional terms that are not computed from the counts. Each has a ratio."""
    return [(field, name) for field, name in optional_terms(spec) if field not in FROM_COUNTS]


def held_by(terms: Iterable[Term], scope: Scope) -> Held:
    held = reduce(or_, (term.held for term in terms), Held())
    if scope.has_exposure:
        held |= Exposure(scope).held
    return held | Held(scope=scope if scope.is_partial else None)
