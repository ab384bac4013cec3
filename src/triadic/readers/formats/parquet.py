"""Apache Parquet."""

import pyarrow as pa

from triadic.errors import TriadicError
from triadic.readers.frames import arrow_sheet
from triadic.readers.options import Options
from triadic.readers.registry import parser
from triadic.readers.sheet import Sheet
from triadic.readers.unpack import File


def recognises(file: File) -> bool:
    return file.data.startswith(b"PAR1\x15")


@parser(recognises)
def parse(file: File, options: Options) -> Sheet:
    from pyarrow import parquet

    try:
        return arrow_sheet(parquet.ParquetFile(pa.BufferReader(file.data)).read(), file.name)
    except (pa.ArrowException, OSError) as error:
        raise TriadicError(
            f"{file.name}: the Parquet file is truncated or damaged ({error}). Export it again."
        ) from error
