"""Formats that we know but do not read. Each is named, with the way out."""

import re
from typing import NoReturn

from triadic.errors import TriadicError
from triadic.readers.options import Options
from triadic.readers.registry import parser
from triadic.readers.unpack import File

OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def recognises(file: File) -> bool:
    return file.data.startswith(OLD_EXCEL) or bool(re.match(r"<!doctype html|<html", file.opening))


@parser(recognises)
def parse(file: File, options: Options) -> NoReturn:
    if file.data.startswith(OLD_EXCEL):
        raise TriadicError(f"{file.name}: an old or locked Excel file. Save it as .xlsx or CSV.")
    raise TriadicError(f"{file.name}, line 1: a web page, not data. Download the raw file.")
