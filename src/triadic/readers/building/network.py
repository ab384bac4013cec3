"""The Network of some ties, once they have passed the checks on its size."""

from dataclasses import replace

import numpy as np

from triadic.core.events import Events
from triadic.core.messages import counted, log
from triadic.core.network import OBSERVED, Meetings, Network, Rows
from triadic.errors import TooSmallError, TriadicError
from triadic.readers.building.id_warnings import warn_of_ids
from triadic.readers.interpret.ties import Ties

MOST_TIES = 25_000_000  # from meetings: 600 MB, as one meeting of 7,000 takes
MOST_PAIRS = 1_000_000_000  # counted over all meetings: a few seconds of work
LARGE_MEETING = 100  # members, beyond which they can hardly all have interacted


def build(ties: Ties) -> Network:
    if len(ties.nodes) < 3:
        raise TooSmallError(
            f"{ties.name}: only {counted(len(ties.nodes), 'node')}, and a triad has three. "
            "Check that the file is whole and that the right columns were read."
        )
    ties.drop_conflicts()
    warn_of_ids(ties)
    if loops := int(ties.value[ties.source == ties.target].sum()):
        log.warning(f"{ties.name}: dropped {counted(loops, 'self-loop')}.")
    net = Network.from_edges(
        ties.nodes, ties.source, ties.target, ties.value, ties.directed, ties.attributes
    )
    if ties.meetings:
        _check_sizes(ties, ties.meetings)
        net = net.with_meetings(ties.meetings)
    net = replace(net, covariates={**ties.covariates, **_unobserved(ties)}, exposure=ties.exposure)
    return replace(net, events=_events(ties), time_fault=ties.timing.fault)


def _unobserved(ties: Ties) -> dict[str, Rows]:
    """A pair with one missing count has no known total, whatever its other rows say."""
    if ties.unobserved is None:
        return {}
    gaps = Network.from_edges(ties.nodes, ties.source, ties.target, ties.unobserved, ties.directed)
    if not gaps.ties:
        return {}
    log.warning(
        f"{ties.name}: a count is missing for {counted(gaps.ties, 'pair')}. Those were not "
        "observed, and are left out of the model. If they had no edges, write 0."
    )
    return {OBSERVED: gaps.rows._replace(value=np.full(len(gaps.rows.node), np.nan))}


def _events(ties: Ties) -> Events | None:
    if (times := ties.timing.times) is None:
        return None
    source, target, count, time = ties.source, ties.target, ties.value, times.value
    if not (real := (source != target) & (count > 0)).all():
        source, target, count, time = source[real], target[real], count[real], time[real]
    return Events(source, target, count, time, times.kind)


def _check_sizes(ties: Ties, meetings: Meetings) -> None:
    """A meeting of k ties k (k - 1) / 2 pairs, so a short file can describe a vast network."""
    sizes = np.diff(meetings.members.start)
    pairs = sizes * (sizes - 1) / 2
    if not pairs.any():
        raise TooSmallError(
            f"{ties.name}: no two nodes share a meeting. Check the side that --meetings names, or "
            "give --split if a cell lists several people."
        )
    k, n, total = int(sizes.argmax()), len(ties.nodes), pairs.sum()
    largest = f"meeting {meetings.names[k][:40]!r} has {sizes[k]:,} members"
    if min(total, n * (n - 1) / 2) > MOST_TIES or total > MOST_PAIRS:
        raise TriadicError(
            f"{ties.name}: the meetings make {total:,.0f} pairs, which is too many; {largest}. "
            "Remove the largest meetings, or check that --meetings names the right side."
        )
    if sizes[k] > LARGE_MEETING and pairs[k] > total / 2:
        log.warning(
            f"{ties.name}: {largest} and makes {pairs[k] / total:.0%} of all edges. It will slow "
            "and dominate the analysis; consider removing it."
        )
