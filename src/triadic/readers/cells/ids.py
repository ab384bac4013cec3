"""Matching the ids of a node table, or of a file of pairs, with the network's."""

import unicodedata
from collections import Counter
from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from triadic.core.messages import counted, log
from triadic.core.network import Array
from triadic.errors import TriadicError
from triadic.readers.cells import headers
from triadic.readers.parsing.sheet import is_number, picked


def matched(labels: Sequence[str], nodes: Sequence[str]) -> Array:
    """Each label's position in `nodes`, or -1. Case is ignored only where that leaves no doubt.

    >>> matched(["bo", "AL", "Cy", "cy"], ["al", "bo", "cy"]).tolist()
    [1, 0, -1, 2]
    """
    found = _exactly(labels, nodes)
    if others := [k for k in np.flatnonzero(found < 0).tolist() if not labels[k].isdigit()]:
        free = np.setdiff1d(np.arange(len(nodes)), found).tolist()
        by_case = {nodes[k].casefold(): k for k in free}
        free_times = Counter(nodes[k].casefold() for k in free)
        spellings = Counter(map(str.casefold, {labels[k] for k in others}))
        for k in others:
            if free_times[key := labels[k].casefold()] == spellings[key] == 1:
                found[k] = by_case[key]
    return found


def _exactly(labels: Sequence[str], nodes: Sequence[str]) -> Array:
    found = pc.index_in(pa.array(labels, pa.string()), pa.array(nodes, pa.string()))
    return np.array(found.fill_null(-1), np.int64)


def nodes_of(origin: str, labels: Sequence[str], nodes: Sequence[str]) -> Array:
    """As `matched`, for distinct labels, with a word on what may have gone wrong."""
    if ("0" in labels) != ("0" in nodes):
        _check_numbering(origin, labels, nodes)
    found = matched(labels, nodes)
    if len(recased := np.flatnonzero(found != _exactly(labels, nodes))):
        label, node = labels[recased[0]], nodes[found[recased[0]]]
        log.warning(
            f"{origin}: matched {counted(len(recased), 'id')} in spite of the letters' case, such "
            f"as {label[:40]!r} with the node {node[:40]!r}."
        )
    strangers = picked(labels, np.flatnonzero(found < 0))
    alike = {_letters(node): node for node in nodes} if strangers else {}
    if slips := [label for label in strangers if _letters(label) in alike]:
        log.warning(
            f"{origin}: {slips[0][:40]!r} is ignored, and not taken for the node "
            f"{alike[_letters(slips[0])][:40]!r}. If they are the same, spell them alike."
        )
    return found


def _letters(text: str) -> str:
    """Without case, accents, spaces or punctuation; and a number without its leading zeros."""
    if is_number(text):
        return text.lstrip("0") or "0"
    return headers.plain(unicodedata.normalize("NFKD", text))


def _check_numbering(origin: str, labels: Sequence[str], nodes: Sequence[str]) -> None:
    """Ids from 0 against ids from 1 would match nearly all nodes, and each with the wrong one."""
    theirs, ours = _whole_numbers(labels), _whole_numbers(nodes)
    is_default = theirs == set(range(len(nodes)))  # as pandas labels rows that have no names
    if not theirs or not (ours or is_default):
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
