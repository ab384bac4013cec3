"""What a fit would have said of each network, since a pool fits none."""

from collections.abc import Iterator, Sequence

import numpy as np

from triadic.core.network import Network
from triadic.core.notes import Note
from triadic.errors import TriadicError
from triadic.models.spec import Spec
from triadic.models.terms import terms_of
from triadic.models.terms.base import Term
from triadic.results.caveats import label_caveats, scope_caveats


def network_caveats(net: Network, spec: Spec) -> Iterator[Note]:
    """Of its terms, and of the dyads that they leave out."""
    for term in terms_of(net, spec):
        groupings = [*term.held.within.values(), *term.held.between.values()]
        sizes = [len(np.unique(groups)) for groups in groupings]
        if net.n in sizes:
            yield Note("nobody alike", {"term": term.label})
        elif 1 in sizes or _is_constant(term, net):
            yield Note("all alike", {"term": term.label})
    if net.meetings:
        yield Note("meetings")
    yield from label_caveats(net, spec)
    yield from scope_caveats(net, spec)


def _is_constant(term: Term, net: Network) -> bool:
    if term.numbers is not None:
        return len(np.unique(term.numbers)) == 1
    if term.values is None:
        return False
    given = term.values.value  # it lists both directions, and no 0
    return len(given) == net.n * (net.n - 1) and len(np.unique(given)) == 1


def require_groups(caveats: Sequence[Sequence[Note]]) -> None:
    """Refuse an attribute that puts no two nodes together, in any of these networks."""
    for note in caveats[0] if caveats else ():
        if note.kind == "nobody alike" and all(note in others for others in caveats):
            raise TriadicError(
                f"{note.facts['term']}: in every network, no two nodes have the same value, so "
                "there are no groups to hold fixed. Remove the term, or use --absdiff for a number."
            )
