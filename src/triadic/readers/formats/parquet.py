"""Apache Parquet."""

from dataclasses import replace

import pyarrow as pa

from triadic.errors import TriadicError
from triadic.readers.opening.files import File
from triadic.readers.opening.size_limits import check_rows
from triadic.readers.parsing.data_frames import arrow_sheet
from triadic.readers.parsing.sheet import Sheet


def recognises(file: File) -> bool:
    return file.data.startswith(b"PAR1\x15")


def parse(file: File) -> Sheet:
    from pyarrow import parquet

    try:
        opened = parquet.ParquetFile(pa.BufferReader(file.data))
        check_rows(file.name, opened.metadata.num_rows, len(file.data))
        table = opened.read()
        index = (table.schema.pandas_metadata or {}).get("index_columns")
        sheet = arrow_sheet(table, file.name)
        return replace(sheet, ends_in_row_names=index == table.column_names[-1:])
    except TriadicError:
        raise
    except (pa.ArrowException, OSError, ValueError, KeyError, OverflowError) as error:
        raise TriadicError(
            f"{file.name}: the Parquet file is truncated or damaged ({str(error)[:80]}). "
            "Export it again."
        ) from error
