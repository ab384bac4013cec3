"""--where: keeping the rows that meet some conditions. They are parsed, and never run as code."""

import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from triadic.core.messages import counted, log
from triadic.core.network import Array
from triadic.errors import TriadicError, find_name, suggest
from triadic.readers.cells import headers
from triadic.readers.cells.numbers import parse_number, parse_texts
from triadic.readers.options import Options
from triadic.readers.parsing.content import Graph
from triadic.readers.parsing.sheet import Sheet, as_text, cells, distinct, is_in, is_number

CONDITION = re.compile(r"\s*(.+?)\s*(!=|<=|>=|==|=|<|>)\s*(.*?)\s*", re.DOTALL)
ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


class Condition(NamedTuple):
    column: str
    relation: str
    value: str

    @classmethod
    def of(cls, text: str) -> "Condition":
        """
        >>> Condition.of('kind != "a=b"')
        Condition(column='kind', relation='!=', value='a=b')
        """
        if not (found := CONDITION.fullmatch(text)):
            raise TriadicError(
                f"--where {headers.quoted(text)}: write a column, one of = != < > <= >=, and a "
                "value. Put it all in quotes, as in --where 'size>0'."
            )
        value = re.sub(r"""^(["'])(.*)\1$""", r"\2", found[3])
        return cls(found[1], found[2].replace("==", "="), as_text(value))

    @property
    def flag(self) -> str:
        return f"--where {headers.quoted(''.join(self))}"


def is_tested(column: str, options: Options) -> bool:
    return any(find_name(Condition.of(text).column, [column]) for text in options.where or ())


def sheet_where(sheet: Sheet, options: Options) -> Sheet:
    if not options.where:
        return sheet
    columns = dict(zip(sheet.header, sheet.columns, strict=True))
    return sheet.keep(_kept(sheet.name, "row", columns, sheet.where, options))


def graph_where(graph: Graph, options: Options) -> Graph:
    """By the edges' attributes. The nodes stay."""
    if not options.where:
        return graph
    columns = {key: cells([values]) for key, values in graph.edge_data.items()}
    edges = np.flatnonzero(_kept(graph.name, "edge", columns, graph.where, options))
    place = {old: new for new, old in enumerate(edges.tolist())}
    slices = {
        key: {place[edge]: parts for edge, parts in by_edge.items() if edge in place}
        for key, by_edge in graph.slices.items()
    }
    return replace(graph.at(edges), slices=slices)


def _kept(
    origin: str,
    noun: str,
    columns: Mapping[str, Any],
    where: Callable[[int], str],
    options: Options,
) -> Array:
    kept: Any = True
    for condition in map(Condition.of, options.where or ()):
        fault = f"{origin}: no column {condition.column!r} for --where"
        name = headers.named(condition.column, columns, fault)
        codes, levels = distinct(columns[name])
        if condition.relation in ORDERS:
            meets = _ordered(condition, codes, levels, where, options)
        else:
            meets = _equal(origin, condition, levels) == (condition.relation == "=")
        before, kept = np.broadcast_to(kept, len(codes)), kept & meets[codes]
        if not kept.any():
            hint = suggest(condition.value, levels[:1000].to_pylist())[:300]
            raise TriadicError(f"{origin}: {condition.flag} leaves no {noun}. {hint}")
        gone, among = before.sum() - kept.sum(), counted(int(before.sum()), noun)
        log.info(f"{origin}: {condition.flag} left out {gone:,} of {among}.")
    return kept


def _equal(origin: str, condition: Condition, levels: Any) -> Array:
    """As text, but 1.0 and +1 are 1, and 0.50 is 0.5. 007 is not 7."""

    def spelt(texts: Any) -> Any:
        texts = pc.replace_substring_regex(texts, r"^\+?(-?\d+)(\.0+|,00?)?$", r"\1")
        return pc.replace_substring_regex(texts, r"^(-?\d+\.\d*[1-9])0+$", r"\1")

    value = spelt(pa.scalar(condition.value))
    equal = pc.equal(spelt(levels), value)
    alike = levels.filter(pc.and_not(pc.equal(pc.utf8_lower(levels), pc.utf8_lower(value)), equal))
    if len(alike):
        log.warning(
            f"{origin}: {condition.flag} takes {alike[0].as_py()[:40]!r} for another value. If it "
            "is the same, spell them alike."
        )
    return equal.to_numpy(zero_copy_only=False)


def _ordered(
    condition: Condition, codes: Array, levels: Any, where: Callable[[int], str], options: Options
) -> Array:
    """A missing value meets no such condition."""
    if not is_number(condition.value):
        raise TriadicError(
            f"{condition.flag}: {condition.relation} compares numbers. For dates, give --since "
            "or --until."
        )

    def place(level: int) -> str:
        return where(int(np.argmax(codes == level)))

    numbers = parse_texts(levels, options.decimal, place)
    missing = is_in(levels, options.missing_values)
    if len(odd := np.flatnonzero(np.isnan(numbers) & ~missing)):
        raise TriadicError(
            f"{place(odd[0])}: {levels[odd[0]].as_py()[:40]!r} is no number, as {condition.flag} "
            "needs. Correct it, or compare with = or !=."
        )
    bound = parse_number(condition.value, options.decimal or ".")
    return ORDERS[condition.relation](numbers, bound) & ~missing
