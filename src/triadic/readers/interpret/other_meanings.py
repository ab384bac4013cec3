"""Signs that a list means something else than it was read as. Each message names the flag."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from triadic.core.messages import log
from triadic.errors import TriadicError
from triadic.readers.cells import headers
from triadic.readers.cells.missing import MISSING, SPREADSHEET_ERRORS
from triadic.readers.cells.names import OTHERS
from triadic.readers.cells.numbers import ANSWERS
from triadic.readers.interpret.conditions import Condition, is_tested
from triadic.readers.interpret.ties import Ties
from triadic.readers.options import Options
from triadic.readers.parsing.sheet import Sheet

KINDS = {"layer", "sign", "relation", "relationship", "type", "kind", "channel", "valence", "vote"}
TIES = {"tie", "tied", "edge", "link", "linked", "connected", "exists", "know", "knows", "met"}
TIES |= {"friend", "friends", "friendship", "nominated", "contact", "present", "attended", "member"}
MOST_KINDS = 20  # a column with more values than this is no list of layers
SIGNS = {"1", "+1", "0", "-1", "+", "-"}
SAMPLE = 10_000  # cells that are looked at closely
ALL_PAIRS = 0.9  # a list with this share of the pairs is meant to have them all


def warn_of_layers(origin: str, unused: Mapping[str, Any], options: Options) -> None:
    """`unused` are the columns that have no role."""
    for name, column in unused.items():
        says_tie = not options.count and TIES.intersection(headers.words(name))
        if says_tie and (yes := word_for_yes(column)):
            log.warning(
                f"{origin}: {name[:40]!r} is ignored, so every row counts. If it says "
                f"whether a tie exists, give {Condition(name, '=', yes).flag}."
            )
        is_kind = bool(KINDS.intersection(headers.words(name)))
        if is_tested(name, options) or not (is_kind or is_signs(column[:SAMPLE])):
            continue
        values = [value for value in pc.unique(column)[: MOST_KINDS + 2].to_pylist() if value]
        directions = {value.lower() for value in values} <= {"directed", "undirected", "mixed"}
        if 1 < len(values) <= MOST_KINDS and not directions:
            log.warning(
                f"{origin}: the kinds in {name[:40]!r} ({headers.listed(values)}) are added up. To "
                f"keep one, give {Condition(name, '=', values[0]).flag}."
            )


def word_for_yes(column: Any) -> str | None:
    """If the column holds both yes and no, in any of their spellings, and nothing else."""
    answers = {"1": 1, "0": 0, **ANSWERS}
    for part in (column[:SAMPLE], column):  # the sample spares most columns a full pass
        words = set(pc.unique(part).to_pylist()) - {"", *MISSING}
        meanings = {answers.get(word.lower()): word for word in words}
        if None in meanings:
            return None
    return meanings[1] if len(meanings) == 2 else None


def refuse_all_pairs(ties: Ties, unused: Mapping[str, Any]) -> None:
    """A survey lists each pair of a group once, tied or not, and a column says which."""
    if not (answers := [name for name, column in unused.items() if word_for_yes(column)]):
        return
    from scipy.sparse.csgraph import connected_components

    listed = ties.matrix()
    sizes = np.bincount(connected_components(listed, directed=False)[1])
    is_whole = (listed + listed.T).nnz >= ALL_PAIRS * (sizes * (sizes - 1)).sum()
    if is_whole and listed.max() == 1 and sizes.max() > 3:
        flags = " or ".join(f"--count {headers.quoted(name)}" for name in answers[:3])
        raise TriadicError(
            f"{ties.name}: it lists all pairs, so a column of yes and no must say which of them "
            f"are tied. Give {flags}."
        )


def is_signs(column: Any) -> bool:
    values = set(pc.unique(column)[: len(SIGNS) + 1].to_pylist()) - {""}
    return values <= SIGNS and bool(values & {"-1", "-"})


def check_ids(sheet: Sheet, columns: Sequence[int], ids: Sequence[str], options: Options) -> None:
    """`ids` are the distinct ones in these columns."""
    names = pa.array(ids, pa.string())
    refuse_errors(sheet, columns, names)
    missing = pc.is_in(names, pa.array(options.missing_values))
    others = pc.match_substring_regex(names, f"^{OTHERS}$")
    for mark in names.filter(pc.or_(missing, others)).to_pylist():
        place, flags = _leaving_out(sheet, columns, mark)
        log.warning(f"{place}: {mark!r} is read as a name. If it means missing, give {flags}.")


def refuse_errors(sheet: Sheet, columns: Sequence[int], ids: Any) -> None:
    for mark in ids.filter(pc.is_in(ids, pa.array(SPREADSHEET_ERRORS))).to_pylist():
        place, flags = _leaving_out(sheet, columns, mark)
        remedy = f"Mend it, or give {flags}" if flags else "Mend it"
        raise TriadicError(f"{place}: {mark} is a spreadsheet's error. {remedy}.")


def _leaving_out(sheet: Sheet, columns: Sequence[int], mark: str) -> tuple[str, str]:
    """Where a cell first holds the mark, and the flags that leave all such rows out."""
    rows = {k: pc.index(sheet.columns[k], mark).as_py() for k in columns}
    rows = {k: row for k, row in rows.items() if row >= 0}
    names = [sheet.header[k] for k in rows] if sheet.header else []
    flags = " ".join(Condition(name, "!=", mark).flag for name in names)
    return sheet.where(min(rows.values(), default=0)), flags


def check_lists(sheet: Sheet, columns: Sequence[int], ids: Sequence[str], options: Options) -> None:
    """A cell may list several people. "Lee, Ann" is one, though."""
    if options.split:
        return
    names = pa.array(ids, pa.string())
    for mark in (";", "|", ",", " and "):
        listing = names.filter(pc.match_substring(names, mark))[:SAMPLE].to_pylist()
        lists = {
            cell: [part.strip() for part in cell.split(mark) if part.strip()] for cell in listing
        }
        lists = {cell: parts for cell, parts in lists.items() if len(parts) > 1}
        if not lists:
            continue
        # In a list, the same person comes now first and now later.
        firsts, known = {parts[0] for parts in lists.values()}, set(ids)
        moving = [cell for cell, parts in lists.items() if firsts.intersection(parts[1:])]
        of_nodes = [cell for cell, parts in lists.items() if known.issuperset(parts)]
        mail = [cell for cell, parts in lists.items() if sum("@" in part for part in parts) > 1]
        sure = mail or of_nodes[1:] or (moving[1:] if mark == ";" else [])
        if cell := next(iter(sure or of_nodes or moving), None):
            row = max(pc.index(sheet.columns[k], cell).as_py() for k in columns)
            message = (
                f"{sheet.where(max(row, 0))}: {cell[:60]!r} looks like several people. Give "
                f"--split '{mark}'; or, if it is one name, --split none."
            )
            if sure:
                raise TriadicError(message)
            log.warning(message)
            return
