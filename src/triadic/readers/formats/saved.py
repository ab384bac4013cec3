"""Networks that triadic saved."""

import io

from triadic.core.archive import RECORD, load_network
from triadic.readers.formats.common.registry import parser
from triadic.readers.opening.archives import File
from triadic.readers.options import Options
from triadic.readers.parsing.content import Saved


def recognises(file: File) -> bool:
    return file.holds(RECORD)


@parser(recognises)
def parse(file: File, options: Options) -> Saved:
    return Saved(file.name, load_network(file.name, io.BytesIO(file.data)))
