"""Networks that triadic saved."""

import io

from triadic.core.archive import RECORD, load_network
from triadic.readers.options import Options
from triadic.readers.parsed import Saved
from triadic.readers.registry import parser
from triadic.readers.unpack import File


def recognises(file: File) -> bool:
    return file.holds(RECORD)


@parser(recognises)
def parse(file: File, options: Options) -> Saved:
    return Saved(file.name, load_network(file.name, io.BytesIO(file.data)))
