"""Recognising and parsing whatever the user gave: a path or an object."""

import os
from collections.abc import Mapping
from typing import Any

from triadic.errors import TriadicError
from triadic.readers.formats import parse_file
from triadic.readers.frames import frame_sheet
from triadic.readers.objects import is_a, parse_object
from triadic.readers.options import Options
from triadic.readers.parsed import Parsed
from triadic.readers.sheet import Sheet
from triadic.readers.unpack import unpack


def parse(data: Any, options: Options) -> Parsed:
    if isinstance(data, str | os.PathLike):
        return parse_file(unpack(data), options)
    return parse_object(data, options)


def parse_nodes(nodes: Any, options: Options) -> Sheet:
    """The table of node attributes."""
    if isinstance(nodes, str | os.PathLike):
        # The delimiter, the sheet and the columns' names were given for the edge file.
        table = parse(nodes, Options(encoding=options.encoding, comment=options.comment))
        if not isinstance(table, Sheet):
            raise TriadicError(f"{nodes}: a table is needed here. Give CSV, xlsx or Parquet.")
        return table
    if isinstance(nodes, Mapping):
        import pandas as pd

        try:
            nodes = pd.DataFrame(nodes)
        except ValueError as error:
            raise TriadicError('Give node attributes as {"name": {node: value, ...}}.') from error
    if not is_a(nodes, "pandas", "DataFrame"):
        raise TriadicError(f"nodes must be a path or a DataFrame, not a {type(nodes).__name__}.")
    return frame_sheet(nodes, "the node table", with_index=not options.node_columns)
