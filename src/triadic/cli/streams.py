"""Standard output and error that outlive their reader, as after `| head -1`."""

import errno
from collections.abc import Callable
from typing import Any, TextIO

READER_LEFT = (errno.EPIPE, errno.EINVAL)  # Windows gives the second


class Forgiving:
    """A stream that drops its text once nobody reads it, so that the command can save its files."""

    def __init__(self, stream: TextIO) -> None:
        self.stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self.stream, name)

    def write(self, text: str) -> int:
        _unless_unread(self.stream.write, text)
        return len(text)

    def flush(self) -> None:
        _unless_unread(self.stream.flush)


def _unless_unread(action: Callable[..., Any], *arguments: Any) -> None:
    try:
        action(*arguments)
    except OSError as error:
        if error.errno not in READER_LEFT:
            raise
