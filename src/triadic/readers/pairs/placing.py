"""From a file's entries to the network's dyads: which nodes they name, and in which direction."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from triadic.core.messages import counted, log
from triadic.core.network import Array, Network, Rows
from triadic.errors import TriadicError
from triadic.readers.cells import headers
from triadic.readers.cells.ids import nodes_of
from triadic.readers.cells.numbers import parse_number
from triadic.readers.options import Options
from triadic.readers.pairs.entries import Entries
from triadic.readers.parsing.sheet import is_number, picked


class Placed(NamedTuple):
    """A value for some cells of the network's matrix; both of a dyad's, if it is undirected."""

    entries: Entries  # those that are dyads of the network
    cell: Array  # row * n + column
    value: Array  # NaN if it is missing
    has_zeros: Array  # for each node, whether it has 0 with each other such node by default


def place(given: Entries, net: Network, title: str, options: Options) -> Placed:
    """`title` says what the values are, as in "covariate 'km'"."""
    given = given.keep(given.source != given.target)
    if given.directed is None:
        given = _with_direction(given, net, title)
    node = _nodes(given, net, title)
    source, target = node[given.source], node[given.target]
    inside = (source >= 0) & (target >= 0)
    if not inside.any() and not (given.rest_is_zero and (node >= 0).sum() > 1):
        raise TriadicError(
            f"{given.name}: no dyad of the {title} is in the network. Check that it has ids like "
            f"the network's, such as {net.nodes[0][:40]!r}."
        )
    given = replace(given, labels=net.nodes, source=source, target=target).keep(inside)
    if codes := [parse_number(mark, ".") for mark in options.missing_values if is_number(mark)]:
        given = replace(given, value=np.where(np.isin(given.value, codes), np.nan, given.value))
    _require_numbers(given, title)

    is_mutual = given.directed is False or not net.directed
    if net.directed:
        way = "both directions" if is_mutual else "its own direction only"
        given = replace(given, how=f"{given.how}; each value holds for {way}")
    cell, back = given.source * net.n + given.target, given.target * net.n + given.source
    kept = _one_each(given, np.minimum(cell, back) if is_mutual else cell, title)
    is_whole = is_mutual and given.is_matrix and given.rest_is_zero and given.directed is not False
    if is_whole and len(cell) != 2 * len(kept):
        _require_way_back(given, np.isin(back, cell), title)
    cell, value = cell[kept], given.value[kept]
    if is_mutual:
        cell, value = np.r_[back[kept], cell], np.r_[value, value]

    has_zeros = np.isin(np.arange(net.n), node) & given.rest_is_zero
    return Placed(given, cell, value, has_zeros)


def pair_of(entries: Entries, entry: int) -> str:
    source, target = (entries.labels[end[entry]][:40] for end in (entries.source, entries.target))
    return f"{source!r} and {target!r}"


def _with_direction(given: Entries, net: Network, title: str) -> Entries:
    """One triangle, or each pair listed once, holds for both directions."""
    upper, says_more = given.source < given.target, np.abs(given.value) > 0
    fills_upper, fills_lower = (upper & says_more).any(), (~upper & says_more).any()
    if given.is_matrix and fills_upper != fills_lower:
        given, cause = given.keep(upper == fills_upper), "only one triangle is filled"
    elif given.rest_is_zero or not net.directed or _has_both_orders(given, title):
        return given
    else:
        cause = "it lists each pair in one order only"
    if net.directed:
        log.warning(
            f"{given.name}: {cause}, so the {title} holds for both directions. If it has a "
            "direction, start a CSV file with the line '# directed', or give a directed graph."
        )
    return replace(given, directed=False)


def _has_both_orders(given: Entries, title: str) -> bool:
    """Whether some pair has a value each way. A stray repeat in a table of distances has too."""
    known, size = given.keep(~np.isnan(given.value)), len(given.labels)
    cell, back = known.source * size + known.target, known.target * size + known.source
    _, one, other = np.intersect1d(cell, back, return_indices=True)
    is_stray = (
        0 < len(one) < len(np.unique(cell)) / 2 and (known.value[one] == known.value[other]).all()
    )
    if is_stray and np.ptp(known.value):  # marks, such as nominations, are always alike
        log.warning(
            f"{known.describe(one[0])[0]}: {pair_of(known, one[0])} are listed in both orders, so "
            f"the {title} has a direction, and most pairs have no value for the way back. If it "
            "is the same both ways, list each pair once."
        )
    return len(one) > 0


def _nodes(given: Entries, net: Network, title: str) -> Array:
    """Each label's position in the network, or -1."""
    if given.labelled:
        node = nodes_of(given.name, given.labels, net.nodes)
        if strangers := picked(given.labels, np.flatnonzero(node < 0)):
            log.info(
                f"{given.name}: ignored {counted(len(strangers), 'id')} that the network does "
                f"not have: {headers.listed(strangers)}."
            )
        return node
    if len(given.labels) != net.n:
        raise TriadicError(
            f"{given.name}: the {title} has {len(given.labels):,} rows, and the network "
            f"{net.n:,} nodes. Label its rows and columns, or give one row per node."
        )
    log.warning(
        f"The {title} has no labels; its rows are taken in the order of the network's nodes: "
        f"{headers.listed(net.nodes, 4)}"
    )
    return np.arange(net.n)


def _require_numbers(given: Entries, title: str) -> None:
    if (wrong := np.isinf(given.value)).any():
        entry = int(wrong.argmax())
        where, text = given.describe(entry)
        remedy = f"Correct it; or, if it means missing, give --missing {headers.quoted(text)}"
        if is_number(text) or "inf" in text.lower():
            remedy = "Correct it, or write NA"
        raise TriadicError(
            f"{where}: the {title} of {pair_of(given, entry)} is {text[:40]!r}, which is not a "
            f"finite number. {remedy}."
        )


def _one_each(given: Entries, dyad: Array, title: str) -> Array:
    """The entry that counts for each dyad.

    A known value wins over a missing one. Two known ones may differ only by rounding.
    """
    order = np.argsort(2 * dyad + np.isnan(given.value), kind="stable")
    value, dyad = given.value[order], dyad[order]
    is_first = np.ones(len(dyad), bool)
    is_first[1:] = dyad[1:] != dyad[:-1]
    others = np.flatnonzero(~is_first[1:] & (value[1:] != value[:-1]) & ~np.isnan(value[1:]))
    if len(clashes := others[~np.isclose(value[others + 1], value[others], atol=0)]):
        raise _two_values(given, order[clashes[0] + 1], value[clashes[0]], title)
    return order[is_first]


def _require_way_back(given: Entries, has_way_back: Array, title: str) -> None:
    """A matrix without an entry for the way back says that its value is 0."""
    if (one_way := ~has_way_back & (np.abs(given.value) > 0)).any():
        raise _two_values(given, int(one_way.argmax()), 0, title)


def _two_values(given: Entries, entry: int, other: float, title: str) -> TriadicError:
    return TriadicError(
        f"{given.describe(entry)[0]}: the {title} has two values for {pair_of(given, entry)}, "
        f"{given.value[entry]:g} and {other:g}. Give each dyad one; in an undirected network, "
        "the values must be symmetric."
    )


def rows_of(n: int, cell: Array, value: Array) -> Rows:
    """Without the zeros."""
    matrix = csr_array((value, np.divmod(cell, n)), (n, n))
    matrix.eliminate_zeros()
    matrix.sort_indices()
    return Rows(matrix.indptr.astype(np.int64), matrix.indices.astype(np.uint32), matrix.data)
