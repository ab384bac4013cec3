"""--since and --until: keeping the events of a period."""

import re
from dataclasses import replace

import numpy as np

from triadic.core.messages import counted, log
from triadic.core.network import NO_TIMES, Array, Attribute
from triadic.errors import TooSmallError, TriadicError
from triadic.readers.cells.times import read_times
from triadic.readers.cells.times.column import DAY, Column, Times
from triadic.readers.cells.times.days import read_days
from triadic.readers.interpret.ties import Ties, Timing
from triadic.readers.options import Options
from triadic.readers.parsing.sheet import cells, picked


def restrict(ties: Ties, options: Options) -> None:
    """Leave what a file with only the period's rows would give."""
    inside = in_period(ties.name, ties.timing, ties.value, "event", options)
    if ties.exposure and not inside.all():
        log.warning(f"{ties.name}: its exposure is that of the whole time, and not of this period.")
    ends = np.stack([ties.source, ties.target])
    kept = remaining(len(ties.nodes), ends, inside)
    ties.keep(inside)
    keep_nodes(ties, kept)


def drop_absent(ties: Ties) -> None:
    kept = np.delete(np.arange(len(ties.nodes)), list(ties.absent))
    ties.keep(np.isin(ties.source, kept) & np.isin(ties.target, kept))
    keep_nodes(ties, kept, "for absence")


def in_period(name: str, timing: Timing, counts: Array, noun: str, options: Options) -> Array:
    """Which entries are in the period. Both of its ends belong to it."""
    times = timing.times
    if times is None:
        raise TriadicError(timing.fault or f"{name} {NO_TIMES}")
    inside = np.ones(len(times.value), bool)
    if options.since:
        inside &= times.value >= _bound("--since", options.since, times, options)[0]
    if options.until:
        start, length = _bound("--until", options.until, times, options)
        inside &= (times.value < start + length) | (times.value == start)
    given = {"--since": options.since, "--until": options.until}
    flags = " ".join(f"{flag} {text}" for flag, text in given.items() if text)
    if not inside.any():
        first, last = (times.shown(time) for time in (times.value.min(), times.value.max()))
        raise TooSmallError(
            f"{name}: {flags} leaves nothing. The times run from {first} to {last}."
        )
    total = counted(int(counts.sum()), noun)
    log.info(f"{name}: {flags} left out {int(counts[~inside].sum()):,} of {total}.")
    return inside


def remaining(size: int, positions: Array, inside: Array) -> Array:
    """The positions that stay: all but those that occur only outside the period."""
    stays = np.ones(size, bool)
    stays[positions] = False
    stays[positions[..., inside]] = True
    return np.flatnonzero(stays)


def keep_nodes(ties: Ties, kept: Array, why: str = "with nothing in that period") -> None:
    """Keep these nodes, with all that is known of them. The entries must be among them."""
    if not (gone := len(ties.nodes) - len(kept)):
        return
    log.info(f"{ties.name}: left out {counted(gone, 'node')} {why}.")
    ties.source, ties.target = np.searchsorted(kept, [ties.source, ties.target])
    position = {old: new for new, old in enumerate(kept.tolist())}
    ties.covariates = {name: rows.among(kept) for name, rows in ties.covariates.items()}
    ties.exposure = ties.exposure and ties.exposure.among(kept)
    ties.absent = [position[node] for node in ties.absent if node in position]
    ties.nodes = picked(ties.nodes, kept)
    for name, values in ties.attributes.items():
        ties.attributes[name] = Attribute.of(picked(values.values(), kept))
    for name, conflicts in ties.conflicts.items():
        ties.conflicts[name] = {position[i]: text for i, text in conflicts.items() if i in position}


def _bound(flag: str, text: str, times: Times, options: Options) -> tuple[float, float]:
    """Where a bound starts on the data's scale, and how long the day, month or year lasts."""
    if times.kind == "clock" and re.fullmatch(r"[12]\d{3}", text):
        start, end = (np.datetime64(str(int(text) + k), "s").astype(float) for k in (0, 1))
        return float(start), float(end - start)
    order = options.dates or times.order
    name = "date" if times.how == "spreadsheet dates" else ""
    given = read_times(Column(name, cells([[text]]), lambda _: flag), replace(options, dates=order))
    if given.kind != times.kind:
        like = times.shown(times.value.min())
        raise TriadicError(
            f"{flag} {text}: the data's times are written otherwise. Give one like {like}."
        )
    start = float(given.value[0])
    if given.zones and not set(given.zones) <= set(times.zones):
        if len(times.zones) == 1:
            start += times.zones[0] - given.zones[0]
        elif given.zones != (0,) or times.zones:
            raise TriadicError(f"{flag} {text}: write it on the data's own clock, without a zone.")
    days = read_days(text.lower(), order or "day-first") if times.kind == "clock" else None
    return start, (days.length * DAY if days and ":" not in text else 0)
