"""Notes and progress on standard error, through the logger named "triadic"."""

import logging
import re
import sys
import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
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


class _Diverter(logging.Filter):
    """Takes the messages of the threads that are in `diverted`."""

    local = threading.local()

    def filter(self, record: logging.LogRecord) -> bool:
        if (taken := getattr(self.local, "taken", None)) is not None:
            taken.append(record)
        return taken is None


log.addFilter(_Diverter())


@contextmanager
def diverted() -> Iterator[list[logging.LogRecord]]:
    """Collect this thread's messages instead of showing them."""
    taken: list[logging.LogRecord] = []
    _Diverter.local.taken = taken
    try:
        yield taken
    finally:
        _Diverter.local.taken = None


def progress(items: Iterable[T], total: int, label: str | None) -> Iterable[T]:
    """Show a progress bar once the work has lasted two seconds."""
    if label is None or total < 2 or not log.isEnabledFor(logging.INFO):
        return items
    from tqdm import tqdm

    interval = 0.2 if sys.stderr.isatty() else 5.0
    return tqdm(items, total=total, desc=label, delay=2, mininterval=interval, leave=False)


@contextmanager
def waiting(label: str | None, seconds: float) -> Iterator[None]:
    """Show progress for a step that cannot report any, from the time that it usually takes."""
    if label is None or seconds < 0.5 or not log.isEnabledFor(logging.INFO):
        yield
        return
    from tqdm import tqdm

    over, began = threading.Event(), time.monotonic()

    def tick() -> None:
        shape = "{desc}: {percentage:3.0f}%|{bar}| [{elapsed}{postfix}]"
        with tqdm(total=1, desc=label, bar_format=shape, delay=2, leave=False) as bar:
            while not over.wait(0.5 if sys.stderr.isatty() else 2.5):
                spent = time.monotonic() - began
                left = max(seconds - spent, spent / 10)
                bar.set_postfix_str(f"about {lasting(left)} left", refresh=False)
                bar.update(spent / (spent + left) - bar.n)

    ticker = threading.Thread(target=tick, daemon=True)
    ticker.start()
    try:
        yield
    finally:
        over.set()
        ticker.join()


def lasting(seconds: float) -> str:
    """
    >>> lasting(0.2), lasting(400), lasting(9000)
    ('1 second', '7 minutes', '2 hours')
    """
    unit, name = (3600, "hour") if seconds > 5400 else (60, "minute")
    if seconds < 90:
        unit, name = 1, "second"
    return counted(max(round(seconds / unit), 1), name)


def counted(number: int, noun: str) -> str:
    """Write "1 row" or "2,000 rows"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def some_of(names: Sequence[str], most: int = 4) -> str:
    """Write "a, b, c, d and 3 more"."""
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def natural(name: str) -> tuple[list[tuple[int, str]], str]:
    """A key that sorts the numbers within names by value.

    >>> sorted(["room10", "room9"], key=natural)
    ['room9', 'room10']
    """
    parts = re.split(r"0*([0-9]+)", name)
    return [(len(part) * (index % 2), part) for index, part in enumerate(parts)], name
