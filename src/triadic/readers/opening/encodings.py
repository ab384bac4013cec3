"""From bytes in any encoding to UTF-8."""

from triadic.core.messages import log
from triadic.errors import TriadicError

MARKED = ("utf-8-sig", "utf-16", "utf-32")  # a byte-order mark names these beyond doubt
KNOWN = (*MARKED, "utf-8", "utf-16-le", "utf-16-be", "cp1252")


def to_utf8(name: str, data: bytes, encoding: str | None) -> bytes:
    """Decode by the byte-order mark, else as told, else as the one of KNOWN that fits."""
    import chardet

    sample = data.rstrip(b"\x1a")  # the end-of-file mark of DOS would pass for binary data
    found = chardet.detect(
        sample, include_encodings=KNOWN, max_bytes=len(data) + 1, compat_names=False
    )["encoding"]
    if found == "cp1252" and not encoding:
        if data.isascii() or not data.decode("utf-8", "ignore").isascii():
            found = "utf-8"  # UTF-8 beside a bad byte is refused, or one name gets two spellings
        else:
            log.warning(f"{name}: not UTF-8, so read as Windows-1252. If wrong, give --encoding.")
    encoding = found if found in MARKED else encoding or found or "utf-8"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise TriadicError(
            f"{name}, line {line}: not valid {encoding.upper()} text, or cut short. "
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
