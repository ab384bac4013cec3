"""Apache Parquet."""

import pyarrow as pa

from triadic.errors import TriadicError
from triadic.readers.formats.common.registry import parser
from triadic.readers.opening.archives import File
from triadic.readers.opening.size_limits import check_rows
from triadic.readers.options import Options
from triadic.readers.parsing.data_frames import arrow_sheet
from triadic.readers.parsing.sheet import Sheet


def recognises(file: File) -> bool:
    return file.data.startswith(b"PAR1\x15")


@parser(recognises)
def parse(file: File, options: Options) -> Sheet:
    from pyarrow import parquet

    try:
        opened = parquet.ParquetFile(pa.BufferReader(file.data))
        check_rows(file.name, opened.metadata.num_rows, len(file.data))
        table = opened.read()
        return arrow_sheet(_labels_first(table, options), file.name)
    except TriadicError:
        raise
    except (pa.ArrowException, OSError, ValueError, KeyError, OverflowError) as error:
        raise TriadicError(
            f"{file.name}: the Parquet file is truncated or damaged ({str(error)[:80]}). "
            "Export it again."
        ) from error


def _labels_first(table: pa.Table, options: Options) -> pa.Table:
    """pandas writes a matrix's row labels as the last column."""
    *columns, last = table.column_names or [""]
    if (table.schema.pandas_metadata or {}).get("index_columns") != [last]:
        return table
    is_square = len(table) == len(columns) and set(map(str, table[last].to_pylist())) == set(
        columns
    )
    if not (is_square or options.meetings_in_matrix):
        return table
    return table.select([len(columns), *range(len(columns))]).rename_columns(["", *columns])
