"""Exposure: how long, or how often, each pair could have been seen together."""

from dataclasses import replace
from typing import Any

import numpy as np

from triadic.core.messages import counted, log
from triadic.core.network import Network, Rows
from triadic.errors import TriadicError
from triadic.readers.options import Options
from triadic.readers.pairs.entries import Entries
from triadic.readers.pairs.placing import pair_of, place, rows_of
from triadic.readers.pairs.sources import entries_of


def with_exposure(net: Network, data: Any, options: Options) -> Network:
    """A pair whose exposure is 0, missing or not listed could not meet, and gets no entry."""
    placed = place(entries_of(data, net.nodes, options), net, "exposure", options)
    given, per_dyad = placed.entries, 1 if net.directed else 2
    _check_entries(given)
    could_meet = placed.value > 0
    exposure = rows_of(net.n, placed.cell[could_meet], placed.value[could_meet])
    _check_ties(given.name, net, exposure)
    dyads = len(exposure.node) // per_dyad
    rest = "; the rest could not meet" if dyads < net.dyads else ""
    log.info(
        f"Read the exposure from {given.name}: {given.how}. It is above 0 for {dyads:,} of "
        f"{net.dyads:,} dyads{rest}."
    )
    if missing := int(np.isnan(placed.value).sum()) // per_dyad:
        log.warning(
            f"{given.name}: the exposure is missing for {counted(missing, 'dyad')}. Those are "
            "left out, as if they could not meet."
        )
    return replace(net, exposure=exposure)


def _check_entries(given: Entries) -> None:
    if (negative := given.value < 0).any():
        entry = int(negative.argmax())
        where, text = given.describe(entry)
        raise TriadicError(
            f"{where}: the exposure of {pair_of(given, entry)} is negative ({text[:40]}). Give "
            "the time or the number of chances itself, and not its logarithm."
        )
    cell = given.source * len(given.labels) + given.target
    order = np.argsort(cell, kind="stable")
    if len(repeats := order[1:][np.diff(cell[order]) == 0]):
        entry = repeats[0]
        log.warning(
            f"{given.describe(entry)[0]}: {pair_of(given, entry)} are listed again, and their "
            "exposure counts once. If each row is a session, add up each pair's rows."
        )


def _check_ties(origin: str, net: Network, exposure: Rows) -> None:
    source, target, count = net.edges()
    if len(wrong := np.flatnonzero(exposure.at(source, target) == 0)):
        first = wrong[0]
        others = f" So it is with {counted(len(wrong) - 1, 'more dyad')}." if wrong[1:].size else ""
        raise TriadicError(
            f"{origin}: {net.nodes[source[first]][:40]!r} and {net.nodes[target[first]][:40]!r} "
            f"have {counted(int(count[first]), 'edge')} but no exposure, which says that they "
            f"could not meet.{others} Give each tied pair an exposure above 0, or remove its edges."
        )
