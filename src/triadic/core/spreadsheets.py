"""Writing CSV in which text stays text, also in a spreadsheet."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from typing import Any


def csv_text(records: Sequence[Mapping[str, Any]]) -> str:
    fields = list(dict.fromkeys(key for record in records for key in record))
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(map(spreadsheet_safe, fields))
    writer.writerows([spreadsheet_safe(record.get(key)) for key in fields] for record in records)
    return stream.getvalue()


def spreadsheet_safe(value: Any) -> Any:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    risky = isinstance(value, str) and re.match(r"'*\s*[=+\-@]|[\t\r]", value)
    return f"'{value}" if risky and not re.fullmatch(r"-[\d.]+(e[+-]?\d+)?", value) else value
