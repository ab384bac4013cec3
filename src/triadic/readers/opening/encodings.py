"""From bytes in any encoding to UTF-8."""

import codecs

from triadic.core.messages import log
from triadic.errors import TriadicError

MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def to_utf8(name: str, data: bytes, encoding: str | None) -> bytes:
    """Decode by the byte-order mark, else as told, else as UTF-8, else as Windows-1252."""
    encoding = next((code for mark, code in MARKS.items() if data.startswith(mark)), encoding)
    if encoding is None and data[:200].count(0) > len(data[:200]) / 4:
        encoding = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        try:
            text = data.decode(encoding or "utf-8")
        except UnicodeDecodeError:
            # Valid UTF-8 beside the bad byte means a mixed file, where one name has two spellings.
            if encoding or not data.decode("utf-8", "ignore").isascii():
                raise
            text = data.decode("cp1252")
            log.warning(f"{name}: not UTF-8, so read as Windows-1252. If wrong, give --encoding.")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise TriadicError(
            f"{name}, line {line}: not valid {encoding or 'UTF-8'} text, or cut short. "
            "Name its encoding with --encoding, or save it as UTF-8."
        ) from error
    except LookupError as error:
        raise TriadicError(f"Unknown encoding {encoding!r}. Try utf-8 or cp1252.") from error
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise TriadicError(f"{name}, line {line}: binary data, not text. Save it as CSV.")
    return text.replace("\ufeff", "").rstrip("\x1a").encode()


def is_utf8(data: bytes) -> bool:
    """Whether it has letters beyond ASCII, all valid as UTF-8. No other encoding's text does."""
    try:
        return not data.decode().isascii()
    except UnicodeDecodeError:
        return False
