"""Fetching a file, and never keeping one with a wrong checksum."""

import gzip
import hashlib
import os
import re
import shutil
import time
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any
from urllib.parse import quote, urlsplit

from triadic.core.files import atomic, read_json, sha256
from triadic.core.messages import log
from triadic.errors import NotRunError, TriadicError
from triadic.pipeline.addresses import File, unchecked_path

CHUNK = 1 << 16
SLOWEST = 1000  # bytes per second; a server that trickles has stalled
LONGEST_WAIT = 120  # seconds; the most that is granted to a server which asks for a pause
PASSING = (408, 429, *range(500, 600))  # the statuses that are worth another request
# A page may have a byte-order mark, an XML declaration or comments before its first tag.
HTML = re.compile(rb"(?is)(?:\xef\xbb\xbf)?(?:\s|<!--.*?-->|<\?.*?\?>)*+<(?:!doctype\s+)?html")


class FetchError(Exception):
    def __init__(self, cause: str, in_transfer: bool = False) -> None:
        super().__init__(cause)
        self.in_transfer = in_transfer


def is_verified(file: Mapping[str, Any]) -> bool:
    return Path(file["path"]).is_file() and sha256(file["path"]) == file["sha256"]


def attempt_for(status: Path) -> str | None:
    """The time of the download that left this record, if its files are whole; else the time now.

    As a param, that makes Snakemake rerun a download until it has succeeded, and then no more.
    """
    with suppress(TriadicError):
        record = read_json(status)
        if "files" in record and all(map(is_verified, record["files"])):
            return record.get("attempt")
    return datetime.now(UTC).isoformat()


def verified_path(file: Mapping[str, Any]) -> str:
    if not Path(file["path"]).is_file():
        raise TriadicError(f"{file['path']}: no such file. Correct its path in config.yaml.")
    if file["sha256"] and not is_verified(file):
        raise TriadicError(
            f"{file['path']}: its checksum is {sha256(file['path'])}, not {file['sha256']}. "
            "Restore the file, or update `sha256` in config.yaml, and run again."
        )
    return str(file["path"])


def download(files: Sequence[File], mirror: str | None, retries: int, timeout: float) -> list[File]:
    """Fetch what is not there yet. With a mirror, nothing else is contacted.

    The result is the files' record, in which each has its checksum.
    """
    problems = []
    for file in files:
        if is_verified(file):
            continue
        causes = []
        for address in _addresses(file, mirror):
            if not (cause := _try(address, file, retries, timeout)):
                break
            causes.append(cause)
        else:
            listed = "; ".join(dict.fromkeys(causes))
            problems.append(f"{file['urls'][0]} could not be fetched ({listed}).")
    if problems:
        raise NotRunError(
            f"{' '.join(problems)} To work offline, put {' and '.join(map(_as_saved, files))} in "
            "a folder, set TRIADIC_MIRROR to that folder, and run again."
        )
    return list(map(_record, files))


def _addresses(file: File, mirror: str | None) -> list[str]:
    if is_verified(file | {"path": unchecked_path(file)}):  # it came before `sha256` was added
        return [str(unchecked_path(file))]
    if mirror:
        return [_in_mirror(mirror, name) for name in file["in_mirror"]]
    return list(file["urls"])


def _as_saved(file: File) -> str:
    name = file["in_mirror"][0]
    return str(name) if name == file["published"] else f"{file['urls'][0]} (named {name})"


def _record(file: File) -> File:
    if file["sha256"]:
        return file
    found = sha256(file["path"])
    warning = (
        f"Nothing checks {file['urls'][0]}, so a change to it would go unnoticed. If this is the "
        f"right file, add this line beside its `url` in the config: sha256: {found}"
    )
    log.warning(warning)
    return file | {"sha256": found, "warning": warning}


def _in_mirror(mirror: str, name: str) -> str:
    if "://" in mirror:
        return f"{mirror.rstrip('/')}/{quote(name)}"
    return str(Path(mirror).expanduser() / name)


def _try(address: str, file: Mapping[str, Any], retries: int, timeout: float) -> str | None:
    """None on success, and otherwise the last cause."""
    for _ in range(1 + retries):  # urllib3 repeats a request, but not a transfer that has begun
        try:
            _fetch(address, file, retries, timeout)
        except FetchError as error:
            cause = str(error)
            log.info(f"{address}: {cause}.")
            if error.in_transfer:
                continue
            break
        log.info(f"Fetched {address}{'; its checksum is right' if file['sha256'] else ''}.")
        return None
    return f"{urlsplit(address).hostname or os.path.dirname(address)}: {cause}"


def _fetch(address: str, file: Mapping[str, Any], retries: int, timeout: float) -> None:
    remote = address.startswith(("http://", "https://"))
    if Path(file["path"]).is_symlink():  # to the user's own copy, which is not ours to replace
        Path(file["path"]).unlink()
    with atomic(file["path"]) as stream, TemporaryFile(dir=Path(file["path"]).parent) as sent:
        sent.writelines(_from_server(address, retries, timeout) if remote else _from_disk(address))
        # A server that says "compressed in transit" may have done that, or mean the file itself.
        forms: list[Any] = [sent, gzip.GzipFile(fileobj=sent, mode="rb")] if remote else [sent]
        found: dict[str, Any] = {}  # the forms by their checksums
        for form in forms:
            sent.seek(0)
            with suppress(gzip.BadGzipFile, EOFError, zlib.error):
                opening = form.read(CHUNK)
                if not opening:
                    raise FetchError("the file is empty", remote)
                if HTML.match(opening):
                    raise FetchError("an HTML page came instead of the data", remote)
                form.seek(0)
                found.setdefault(hashlib.file_digest(form, "sha256").hexdigest(), form)
            if file["sha256"] in found:
                break
        as_sent = next(iter(found))
        if (wanted := file["sha256"] or as_sent) not in found:
            raise FetchError(
                f"its checksum is {as_sent}, not {wanted}, so the file has changed or is "
                "incomplete; if it is the one you want, give its checksum as `sha256`",
                remote,
            )
        found[wanted].seek(0)
        shutil.copyfileobj(found[wanted], stream)


def _from_disk(address: str) -> Iterator[bytes]:
    path = _path_of(address) if address.startswith("file://") else address
    try:
        with open(path, "rb") as stream:
            yield from iter(lambda: stream.read(CHUNK), b"")
    except OSError as error:
        raise FetchError(str(error.strerror).lower()) from error


def _path_of(address: str) -> str:
    from urllib.request import url2pathname

    parts = urlsplit(address)
    if parts.netloc not in ("", "localhost"):
        cause = "a file's address starts with file:/// and then has the whole path"
        raise FetchError(cause)
    return url2pathname(parts.path)


def _from_server(address: str, retries: int, timeout: float) -> Iterator[bytes]:
    import requests
    import urllib3

    retry = urllib3.Retry(
        retries,
        status_forcelist=PASSING,
        backoff_factor=0.25,
        retry_after_max=LONGEST_WAIT,
        raise_on_status=False,
    )
    session = requests.Session()
    for scheme in ("http://", "https://"):
        session.mount(scheme, requests.adapters.HTTPAdapter(max_retries=retry))
    stalled = FetchError(f"the transfer stalled for {timeout:g} s", in_transfer=True)
    try:
        plain = {"Accept-Encoding": "identity"}
        with session, session.get(address, stream=True, timeout=timeout, headers=plain) as reply:
            if reply.status_code != 200:
                raise FetchError(f"HTTP {reply.status_code} {reply.reason}")
            unpack = "gzip" not in reply.headers.get("Content-Encoding", "").lower()  # see `_fetch`
            began, size = time.monotonic(), 0
            while chunk := reply.raw.read1(CHUNK, decode_content=unpack):
                size += len(chunk)
                if time.monotonic() - began > timeout + size / SLOWEST:
                    raise stalled
                yield chunk
    except (requests.Timeout, urllib3.exceptions.TimeoutError) as error:
        raise stalled from error
    except urllib3.exceptions.HTTPError as error:
        raise FetchError("the transfer was cut short", in_transfer=True) from error
    except requests.RequestException as error:
        if "SOCKS" in str(error) and isinstance(error, requests.exceptions.InvalidSchema):
            cause = "your SOCKS proxy needs one more package: pip install pysocks"
            raise FetchError(cause) from error
        raise FetchError(f"no connection ({type(error).__name__})") from error
