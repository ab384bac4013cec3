"""Matching the ids of a node table, or of a file of pairs, with the network's."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from triadic.core.messages import counted, log
from triadic.core.network import Array
from triadic.errors import TriadicError


def matched(labels: Sequence[str], nodes: Sequence[str]) -> Array:
    """Each label's position in `nodes`, or -1. Case is ignored only where that leaves no doubt.

    >>> matched(["bo", "AL", "Cy", "cy"], ["al", "bo", "cy"]).tolist()
    [1, 0, -1, 2]
    """
    position = {node: index for index, node in enumerate(nodes)}
    if others := set(labels).difference(position):
        free = position.keys() - set(labels)
        by_case = {node.casefold(): position[node] for node in free}
        times = Counter(text.casefold() for text in free), Counter(map(str.casefold, others))
        for label in others:
            if times[0][label.casefold()] == times[1][label.casefold()] == 1:
                position[label] = by_case[label.casefold()]
    return np.array([position.get(label, -1) for label in labels], np.int64)


def nodes_of(origin: str, labels: Sequence[str], nodes: Sequence[str]) -> Array:
    """As `matched`, for distinct labels, with a word on what may have gone wrong."""
    _check_numbering(origin, labels, nodes)
    found = matched(labels, nodes)
    pairs = list(zip(labels, found.tolist(), strict=True))
    if recased := [(label, nodes[k]) for label, k in pairs if k >= 0 and label != nodes[k]]:
        log.warning(
            f"{origin}: matched {counted(len(recased), 'id')} in spite of the letters' case, such "
            f"as {recased[0][0][:40]!r} with the node {recased[0][1][:40]!r}."
        )
    by_case = {node.casefold(): node for node in nodes} if (found < 0).any() else {}
    for label in [label for label, k in pairs if k < 0 and label.casefold() in by_case][:1]:
        log.warning(
            f"{origin}: {label[:40]!r} is ignored, and not taken for the node "
            f"{by_case[label.casefold()][:40]!r}. If they are the same, spell them alike."
        )
    return found


def _check_numbering(origin: str, labels: Sequence[str], nodes: Sequence[str]) -> None:
    """Ids from 0 against ids from 1 would match nearly all nodes, and each with the wrong one."""
    theirs, ours = _whole_numbers(labels), _whole_numbers(nodes)
    is_default = theirs == set(range(len(nodes)))  # as pandas labels rows that have no names
    if not theirs or (0 in theirs) == ("0" in nodes) or not (ours or is_default):
        return
    shift, start = 1, "run from 0, and the network's do not"
    if 0 not in theirs:
        shift, start = -1, "do not run from 0, as the network's do"
    shifted = {number + shift for number in theirs}
    message = f"{origin}: its ids {start}, so each value could go to the wrong node."
    if is_default or (shifted >= ours and not theirs >= ours):
        raise TriadicError(f"{message} Give it the network's ids, such as {nodes[0][:40]!r}.")
    if len(shifted & ours) >= len(theirs & ours) and not theirs <= ours:
        log.warning(f"{message} Check that both number the nodes alike.")


def _whole_numbers(ids: Sequence[str]) -> set[int]:
    """The ids as numbers, if all of them are."""
    are_numbers = all(text.isascii() and text.isdigit() and len(text) < 19 for text in ids)
    return set(map(int, ids)) if are_numbers else set()
