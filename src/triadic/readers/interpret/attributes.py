"""Node attributes from columns of text."""

import math
import re
from contextlib import suppress
from typing import Any

import pyarrow as pa

from triadic.core.messages import log
from triadic.core.network import Array, Attribute
from triadic.readers.cells import headers
from triadic.readers.cells.numbers import AmbiguousError, decimal_mark, parse_number
from triadic.readers.cells.suspects import marks_among
from triadic.readers.options import Options
from triadic.readers.parsing.content import Graph
from triadic.readers.parsing.sheet import Sheet, as_text, cells, distinct, numeric_share


def attribute_of(column: Any, label: str, origin: Sheet | Graph, options: Options) -> Attribute:
    """Code a column of text. In a column of numbers, 3,0 and 3.0 are both 3."""
    codes, levels = distinct(column)
    missing = options.missing_values
    texts = levels.to_pylist()
    # pandas writes the code -99 as -99.0 in a column with gaps.
    missing |= {text for text in texts if re.sub(r"(?<=\d)[.,]0+$", "", text) in missing}
    if marks := [text for text in texts if text and text in missing]:
        log.info(
            f"{origin.name}: {marks[0]!r} in {label!r} is a missing value. "
            "To keep it as a value, give --missing ''."
        )
    values: list[str | None] = [None if text in missing else text for text in texts]
    known = [value for value in values if value]
    if any("." in v or "," in v for v in known) and numeric_share(pa.array(known)) == 1:
        mark = options.decimal or decimal_mark(pa.array(known))
        with suppress(AmbiguousError):
            numbers = {value: parse_number(value, mark) for value in known}
            spelt = {value: as_text(x) for value, x in numbers.items() if math.isfinite(x)}
            # Codes such as 1.1 and 1.10 are different groups; only whole numbers may merge.
            broken = [spelt[v] for v in spelt if not numbers[v].is_integer()]
            if len(spelt) == len(known) and len(set(broken)) == len(broken):
                values = [value and spelt[value] for value in values]
    coded = Attribute.of(values)
    if options.missing != [""] and (odd := marks_among(coded.levels)):  # which keeps every value
        flag = headers.quoted(",".join(dict.fromkeys([*odd, *marks, *(options.missing or ())])))
        log.warning(
            f"{origin.name}: {odd[0]!r} in {label[:40]!r} is read as a value like any other. If it "
            f"means that there is none, give --missing {flag}."
        )
    first: dict[str, str] = {}
    for level in coded.levels:
        if (twin := first.setdefault(level.casefold(), level)) != level:
            log.warning(
                f"{origin.name}: {label[:40]!r} has both {twin[:40]!r} and {level[:40]!r}, which "
                "are read as different groups. If they are the same, spell them alike."
            )
            break
    return Attribute(coded.codes[codes], coded.levels)


def graph_attributes(
    graph: Graph, options: Options, nodes: Array | None = None
) -> dict[str, Attribute]:
    """The attributes of a graph's nodes, or of those at the positions `nodes`."""
    attributes = {}
    for label, values in graph.node_data.items():
        column = cells([values]) if nodes is None else cells([values]).take(nodes)
        attribute = attribute_of(column, label, graph, options)
        if nodes is None or attribute.levels:
            attributes[label] = attribute
    return attributes
