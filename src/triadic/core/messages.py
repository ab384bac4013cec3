"""Notes and progress on standard error, through the logger named "triadic"."""

import logging
import sys
from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")


class _Stderr(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        # Looked up on each call, because notebooks and pipeline jobs replace the stream.
        prefix = "warning: " if record.levelno >= logging.WARNING else ""
        print(prefix + record.getMessage(), file=sys.stderr)


log = logging.getLogger("triadic")
log.addHandler(_Stderr())
log.propagate = False
if log.level == logging.NOTSET:
    log.setLevel(logging.INFO)


def progress(items: Iterable[T], total: int, label: str | None) -> Iterable[T]:
    """Show a progress bar once the work has lasted two seconds."""
    if label is None or total < 2 or not log.isEnabledFor(logging.INFO):
        return items
    from tqdm import tqdm

    interval = 0.2 if sys.stderr.isatty() else 5.0
    return tqdm(items, total=total, desc=label, delay=2, mininterval=interval, leave=False)


def counted(number: int, noun: str) -> str:
    """Write "1 row" or "2,000 rows"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
