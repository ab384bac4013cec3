"""Networks that triadic saved."""

import io

from triadic.core.archive import RECORD, load_network
from triadic.readers.opening.files import File
from triadic.readers.parsing.content import Saved


def recognises(file: File) -> bool:
    return RECORD in file.members


def parse(file: File) -> Saved:
    return Saved(file.name, load_network(file.name, io.BytesIO(file.data)))
