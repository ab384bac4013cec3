"""--traits: a table with a row for each network."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from triadic.core.messages import log
from triadic.errors import TriadicError, find_name
from triadic.readers.cells.numbers import parse_texts
from triadic.readers.interpret.attributes import attribute_of
from triadic.readers.many.folders import name_of
from triadic.readers.options import Options
from triadic.readers.parsing.sheet import Sheet, is_number, plain_ids
from triadic.readers.parsing.sources import parse_nodes

MOST_KINDS = 50


class Traits(NamedTuple):
    """Each network's cluster, and its kind or number. One that lacks the latter is not listed."""

    cluster: str | None = None  # the columns' names
    versus: str | None = None
    clusters: dict[str, str] | None = None
    values: dict[str, Any] | None = None


def traits_of(
    data: Any,
    names: Sequence[str],
    versus: str | None,
    cluster: str | None,
    options: Options,
    is_list: bool = False,
) -> Traits:
    """With `is_list`, the networks are known by their positions."""
    if (data is None) != (versus is None and cluster is None):
        raise TriadicError(
            "--traits FILE has a row for each network, and --versus or --cluster names one of its "
            "columns. Give both."
        )
    if data is None:
        return Traits()
    sheet = parse_nodes(data, options).headed()
    used = {find_name(column, sheet.header) for column in (versus, cluster) if column}
    rows = _rows(sheet, names, used, is_list)
    clusters = _column(sheet, cluster, rows, options) if cluster else None
    for name in names if clusters is not None else ():
        if name not in (clusters or ()):
            raise TriadicError(f"{sheet.name}: no {cluster} for the network {name!r}. Add it.")
    values = _column(sheet, versus, rows, options) if versus else None
    return Traits(cluster, versus, clusters, values and _as_compared(sheet, values, rows, options))


def _rows(
    sheet: Sheet, names: Sequence[str], used: set[str | None], is_list: bool
) -> dict[str, int]:
    """Each network's row, by the column that names them, with or without suffixes."""
    known = set(names)
    columns = {
        label: [cell if cell in known else name_of(cell) for cell in plain_ids(cells).to_pylist()]
        for label, cells in zip(sheet.header, sheet.columns, strict=True)
    }
    # A data frame's rows count from 0, and a list's networks from 1.
    numbers = list(map(str, range(len(sheet) + 1)))
    if is_list and columns.get("") == numbers[:-1] and known == set(numbers[1:]):
        columns[""] = numbers[1:]
    keys = _keys(columns, known, used)
    if len({tuple(columns[key]) for key in keys}) != 1:
        cause = "several columns could name" if keys else "no column names"
        raise sheet.error_at_top(f"{cause} the networks, such as {names[0]!r}. Call one `network`.")
    log.info(
        f"Read {sheet.name}: the networks are named by {keys[0] or 'its index, or its order'}."
    )
    rows: dict[str, int] = {}
    for row, name in enumerate(columns[keys[0]]):
        if name in known and rows.setdefault(name, row) != row:
            raise sheet.error(row, f"the network {name!r} is listed before. Keep one row.")
    return rows


def _keys(columns: dict[str, list[str]], known: set[str], used: set[str | None]) -> list[str]:
    """The columns that could name the networks. Numbers can pass for names, so take care."""
    hits = {label: len(known & set(cells)) for label, cells in columns.items()}
    if (label := find_name("network", columns)) and hits[label]:
        return [label]
    if columns.get("", [""])[0] == "0" and "0" not in known:
        del hits[""]
    free = {label: number for label, number in hits.items() if number and label not in used}
    return [label for label, number in free.items() if number == max(free.values())]


def _column(sheet: Sheet, wanted: str, rows: dict[str, int], options: Options) -> dict[str, str]:
    k = sheet.position(wanted)
    values = attribute_of(sheet.columns[k], sheet.header[k], sheet, options).values()
    return {network: value for network, row in rows.items() if (value := values[row])}


def _as_compared(
    sheet: Sheet, values: dict[str, str], rows: dict[str, int], options: Options
) -> dict[str, Any]:
    """Three or more numbers are a scale, and anything else is kinds."""
    names, kinds = list(values), set(values.values())
    numbers = sum(map(is_number, kinds))
    if len(kinds) < 2:
        raise sheet.error_at_top("the networks do not differ in that column. Pick another.")
    if numbers >= 3 and len(kinds) > numbers > len(kinds) / 2:
        odd = next(name for name in names if not is_number(values[name]))
        remedy = "Correct it, or name it with --missing."
        raise sheet.error(rows[odd], f"{values[odd][:40]!r} stands among numbers. {remedy}")
    if numbers == len(kinds) > 2:
        texts = pa.array(list(values.values()))
        parsed = parse_texts(texts, options.decimal, lambda k: sheet.where(rows[names[k]]))
        if np.isfinite(parsed).all():
            return dict(zip(names, parsed.tolist(), strict=True))
    if len(kinds) > MOST_KINDS:
        raise sheet.error_at_top(f"{len(kinds):,} kinds are too many to compare. Merge some.")
    return values
