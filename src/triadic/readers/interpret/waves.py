"""--pick all: the networks of a file as the times 1, 2, ... of one network."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from triadic.core.messages import counted, log
from triadic.core.network import Array, Attribute
from triadic.errors import TriadicError
from triadic.readers.cells import headers
from triadic.readers.cells.times.column import Times
from triadic.readers.interpret.directions import merge_directions
from triadic.readers.interpret.meetings import attend, people_of
from triadic.readers.interpret.ties import Ties, Timing
from triadic.readers.options import Options
from triadic.readers.parsing.content import Parsed, Waves
from triadic.readers.parsing.sheet import T


def join_waves(
    parsed: Waves, interpret: Callable[[Parsed, Options], Ties], options: Options
) -> Ties:
    if not parsed.waves:
        raise TriadicError("There are no waves to read. Give at least one network.")
    if options.time:
        log.warning(f"{parsed.name}: --time is ignored, since the waves' numbers are the times.")
    titles, ordered = zip(*_in_order(parsed.waves), strict=True)
    numbers = [number for number, content in enumerate(ordered, 1) if content is not None]
    contents = [ordered[number - 1] for number in numbers]
    each = replace(options, since=None, until=None, time="none")
    waves = [interpret(content, each) for content in contents]
    _check(waves)
    if any(wave.directed for wave in waves):  # one wave may be symmetric by chance
        waves = [
            wave if wave.directed else interpret(content, replace(each, directed=True))
            for wave, content in zip(waves, contents, strict=True)
        ]
    for before, wave in pairwise(waves):
        if set(before.nodes).isdisjoint(wave.nodes):
            log.warning(
                f"{wave.name} shares no node with the wave before it: {wave.nodes[0]!r} is not "
                f"{before.nodes[0]!r}. If they are the same people, label them alike."
            )
    for wave in waves:
        wave.drop_conflicts()
        merge_directions(wave, options.both_directions)
    nodes = list(dict.fromkeys(node for wave in waves for node in wave.nodes))
    position = {node: index for index, node in enumerate(nodes)}
    places = [np.array([position[node] for node in wave.nodes]) for wave in waves]

    how = f"{counted(len(waves), 'wave')} in the order {headers.listed(titles)}"
    ties = people_of(parsed.name, nodes, how, *(kind for wave in waves for kind in wave.kinds))
    ties.labelled, ties.attributes = waves[0].labelled, _attributes(ties, waves, places)
    present = [np.delete(at, list(w.absent)) for w, at in zip(waves, places, strict=True)]
    ties.absent = np.setdiff1d(np.arange(len(nodes)), np.concatenate(present)).tolist()
    if waves[0].meetings:
        return _with_meetings(ties, waves, places, numbers, options)
    ties.source = np.concatenate([at[w.source] for w, at in zip(waves, places, strict=True)])
    ties.target = np.concatenate([at[w.target] for w, at in zip(waves, places, strict=True)])
    ties.value, ties.directed = np.concatenate([w.value for w in waves]), waves[0].directed
    missing = (
        np.zeros(len(w.value), bool) if w.unobserved is None else w.unobserved for w in waves
    )
    ties.unobserved = np.concatenate(list(missing))
    ties.timing = _timing(numbers, [len(wave.value) for wave in waves])
    return ties


def _in_order(waves: Sequence[tuple[str, T]]) -> Sequence[tuple[str, T]]:
    """As in the file; but by their numbers where those can mean only one order."""
    numbers = [re.findall(r"[0-9]+", title) for title, _ in waves]
    if len({re.sub(r"[0-9]+", "0", title) for title, _ in waves}) == 1:
        varying = [column for column in zip(*numbers, strict=True) if len(set(column)) > 1]
        if len(varying) == 1 or all(len(each[0]) == 4 for each in numbers if each):  # a year first
            ranks = [list(map(float, each)) for each in numbers]
            return [waves[k] for k in sorted(range(len(waves)), key=ranks.__getitem__)]
    titles = headers.listed([title for title, _ in waves])
    log.warning(f"The waves are taken in the order {titles}. For another, number their names.")
    return waves


def _check(waves: Sequence[Ties]) -> None:
    first = waves[0]
    for wave in waves:
        if bool(wave.meetings) != bool(first.meetings):
            raise TriadicError(f"{wave.name}: only some of the waves are two-mode. Pick one.")
        if not (wave.labelled and first.labelled) and list(wave.nodes) != list(first.nodes):
            raise TriadicError(
                f"{wave.name}: its nodes cannot be matched with those of {first.name}. Label the "
                "rows of all waves, or make them of one size."
            )


def _attributes(ties: Ties, waves: Sequence[Ties], places: Sequence[Array]) -> dict[str, Attribute]:
    values: dict[str, list[str | None]] = {}
    changing = set()
    for wave, place in zip(waves, places, strict=True):
        for name, attribute in wave.attributes.items():
            known = values.setdefault(name, [None] * len(ties.nodes))
            for node, value in zip(place.tolist(), attribute.values(), strict=True):
                if value and known[node] not in (None, value):
                    changing.add(name)
                known[node] = known[node] or value
    for name in sorted(changing):
        log.warning(f"{ties.name}: the node attribute {name!r} changes over the waves; left out.")
    return {name: Attribute.of(known) for name, known in values.items() if name not in changing}


def _with_meetings(
    ties: Ties, waves: Sequence[Ties], places: Sequence[Array], numbers: list[int], options: Options
) -> Ties:
    names: list[str] = []
    node, meeting = [], []
    for number, wave, place in zip(numbers, waves, places, strict=True):
        assert wave.meetings is not None
        node.append(place[wave.meetings.members.node])
        meeting.append(len(names) + wave.meetings.members.owners())
        names += [f"{name} (wave {number})" for name in wave.meetings.names]
    timing = _timing(numbers, list(map(len, node)))
    return attend(ties, names, np.concatenate(node), np.concatenate(meeting), timing, options)


def _timing(numbers: Sequence[int], sizes: Sequence[int]) -> Timing:
    return Timing(times=Times(np.repeat(np.array(numbers, float), sizes), "number", "waves"))
