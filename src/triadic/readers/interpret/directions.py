"""Pairs that are listed in both directions, in two rows or in one."""

import numpy as np
import pyarrow.compute as pc

from triadic.core.messages import counted, log
from triadic.errors import TriadicError
from triadic.readers.cells.headers import quoted
from triadic.readers.cells.lists import JOINT
from triadic.readers.interpret.roles import Roles
from triadic.readers.interpret.ties import Ties
from triadic.readers.kinds import Kind
from triadic.readers.options import Options
from triadic.readers.parsing.sheet import Sheet

# With this share of the pairs alike both ways, the list may be a mirror image with a few slips.
NEARLY_MIRRORED = 0.9
TELLING_PAIRS = 10  # fewer may all be alike in both directions by chance
MOST_WAVES = 50  # more times than these are a clock's, and not those of surveys
UNLESS_MIRRORED = "sum, unless mirrored"  # the rule for a part of a table that adds up as a whole


def merge_directions(ties: Ties, rule: str | None) -> None:
    """In an undirected list: count a mirror image once, and add the directions otherwise."""
    if ties.directed or not ties.has_order:
        return
    ties.kinds.add(Kind.FOLDED)
    if ties.added_up:  # each direction had a column of its own
        rule = "sum"
    up, down = ties.source < ties.target, ties.source > ties.target
    if not (up.any() and down.any()):
        return
    forth, back = ties.matrix(up), ties.matrix(down).T.tocsr()
    both = forth.astype(bool).multiply(back.astype(bool))
    differ = (forth != back).multiply(both)
    pairs, unequal = both.count_nonzero(), differ.count_nonzero()
    listed = (forth + back).count_nonzero()
    if not pairs:
        return
    if rule == UNLESS_MIRRORED:
        rule = None if pairs - unequal == listed >= TELLING_PAIRS else "sum"
    if rule is None and pairs - unequal >= NEARLY_MIRRORED * listed:
        way = np.sign(ties.target - ties.source)
        # A mirror image has both directions at each time.
        if any(np.bincount(moment, way).any() for moment in ties.timing.moments()):
            rule = "sum"
    if rule == "once" and unequal:
        i, j = (ties.nodes[end[0]] for end in differ.nonzero())
        raise TriadicError(
            f"{ties.name}: {i!r} and {j!r} have a different count in each direction. Mend it, "
            "or give --both-directions sum or --directed."
        )
    if rule is None and NEARLY_MIRRORED * listed <= pairs - unequal < listed:
        raise TriadicError(
            f"{ties.name}: {pairs - unequal:,} of {listed:,} pairs are listed alike in both "
            "directions, but not all. Give --both-directions once or sum, or --directed."
        )
    if rule == "once" or (rule is None and pairs - unequal == listed):
        repeat = down.copy()
        repeat[down] = both.tocsr()[ties.target[down], ties.source[down]]
        ties.value = np.where(repeat, 0, ties.value)
        log.warning(
            f"{ties.name}: {counted(pairs, 'pair')} listed alike in both directions;"
            " each counts once. To add the directions up, give --both-directions sum."
        )
    else:
        ties.added_up = True
        log.info(
            f"{ties.name}: {counted(pairs, 'pair')} listed in both directions; the directions "
            "are added up. To keep them apart, give --directed."
        )
        _warn_of_mirrored_wave(ties)


def _warn_of_mirrored_wave(ties: Ties) -> None:
    """Waves come from separate surveys, so one may list each tie twice and another once."""
    times = ties.timing.times
    if times is None or len(waves := np.unique(times.value[:: len(times.value) // 1000 + 1])) < 2:
        return
    for wave in waves if len(waves) <= MOST_WAVES else ():
        entries = (times.value == wave) & (ties.source != ties.target)
        if np.sign(ties.target[entries] - ties.source[entries]).sum():
            continue
        counts = ties.matrix(entries)
        if counts.nnz >= 2 * TELLING_PAIRS and not (counts != counts.T).nnz:
            log.warning(
                f"{ties.name}: at the time {times.shown(wave)}, every pair is listed alike in "
                "both directions, and so counts twice. If those are the same ties, keep one row "
                "of each, or save each wave as a file and give --pick all."
            )
            return


def with_rows_back(sheet: Sheet, roles: Roles, options: Options) -> Sheet:
    """Each row a second time, from its target to its source and with the count of that way."""
    if roles.count is None or roles.back is None:
        return sheet
    if options.directed is None:
        raise sheet.error_at_top(
            "each direction has a count. Give --directed, or --undirected to add them up."
        )
    if options.both_directions == "once":
        raise sheet.error_at_top("each direction has a count. Leave out --both-directions once.")
    swapped = [(roles.source, roles.target), (roles.count, roles.back), *roles.sides.values()]
    given = {a: sheet.stacked(a, b) for pair in swapped for a, b in (pair, pair[::-1])}
    pairs = pc.binary_join_element_wise(given[roles.source], given[roles.target], JOINT)
    if pc.any(pc.is_in(pairs[: len(sheet)], pairs[len(sheet) :])).as_py():
        log.warning(
            f"{sheet.name}: some pairs have a row in each order, and both rows count. If they "
            f"report the same edges, give only --count {quoted(sheet.header[roles.count])}."
        )
    return sheet.repeat(np.tile(np.arange(len(sheet)), 2), given)


def warn_if_mirrored(ties: Ties) -> None:
    """Some collections store an undirected network as a directed one, with each tie twice."""
    counts = ties.matrix()
    if not (counts != counts.T).nnz:
        log.warning(
            f"{ties.name}: it says that it is directed, but has every tie alike in both "
            "directions. To count each once, give --undirected."
        )
