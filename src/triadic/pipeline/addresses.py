"""What a downloaded file is called: where it is published, in the results, and in a mirror."""

import hashlib
import re
from collections.abc import Iterable, Mapping
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import unquote, urlsplit

File = dict[str, Any]
LONGEST_NAME = 255  # bytes, on the usual file systems


def download_of(source: Mapping[str, Any], folder: Path) -> File:
    """The file that an entry of the config with a `url` stands for, and its place in `folder`."""
    address, expected = source["url"][0], source.get("sha256", "").lower() or None
    published = PurePosixPath(unquote(urlsplit(address).path)).name
    plain = re.sub(r"[^A-Za-z0-9_.-]", "_", published)[:100]
    mark = expected or hashlib.sha256(address.encode()).hexdigest()
    path = f"{folder}/{mark[:8]}-{plain}"
    return {"path": path, "sha256": expected, "urls": source["url"], "published": published}


def unchecked_path(file: File) -> Path:
    """Where its copy lies while the config gives no `sha256`."""
    return Path(download_of({"url": file["urls"]}, Path(file["path"]).parent)["path"])


def checksum_line(file: File) -> str:
    """For the report, which names a download as its publisher does."""
    if "urls" in file and not file["sha256"]:
        return f"not checked, because the config gives no sha256:  {file['urls'][0]}"
    return f"{file['sha256']}  {file.get('published', file['path'])}"


def with_mirror_names(file: File, all_files: Iterable[File]) -> File:
    """Add the names to look for in a mirror. The first is the one that a user is asked for.

    That is the published name, unless it says too little, as when two addresses end in `/content`.
    Then it is the name of our own copy, which no other file has. The name that the copy had before
    `sha256` was added stays good.
    """
    published, own = file["published"], [Path(file["path"]).name, unchecked_path(file).name]
    if published in ("", "..") or len(published.encode()) > LONGEST_NAME:
        names = own
    elif not any(_clash(file, other) for other in all_files):
        names = [published, *own]
    elif file["sha256"]:
        names = [*own, published]
    else:
        names = own  # nothing could tell whether the published name leads to the other file
    return file | {"in_mirror": list(dict.fromkeys(names))}


def _clash(one: File, other: File) -> bool:
    """Whether two different files have one name, on a disk that ignores letter case as well."""
    same_name = one["published"].casefold() == other["published"].casefold()
    return same_name and _identity(one) != _identity(other)


def _identity(file: File) -> str:
    return str(file["sha256"] or file["urls"][0])
