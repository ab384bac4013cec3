"""Saved networks: a zip of plain arrays and one JSON record, with no pickle."""

import json
import zipfile
import zlib
from typing import IO, Any

import numpy as np

from triadic.core.files import FORMAT, PathLike, atomic, check_format, read_json
from triadic.core.network import Attribute, Meetings, Network, Rows
from triadic.errors import TriadicError

RECORD = "network.json"
# Only a network with meetings is saved in this format. A release that knows nothing of meetings
# then refuses the file, and still opens all others.
WITH_MEETINGS = 2
MEMBERS = "_members"
ZIP_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


def save_network(net: Network, path: PathLike) -> None:
    record = {
        "format": FORMAT,
        "directed": net.directed,
        "nodes": list(net.nodes),
        "attributes": {name: values.values() for name, values in net.attributes.items()},
        "covariates": list(net.covariates),
    }
    matrices = {str(i): rows for i, rows in enumerate([net.rows, *net.covariates.values()])}
    if net.meetings:
        record |= {"format": WITH_MEETINGS, "meetings": list(net.meetings.names)}
        matrices[MEMBERS] = net.meetings.members
    with atomic(path) as stream, zipfile.ZipFile(stream, "w") as archive:
        # A bare ZipInfo has a fixed date, so equal networks give equal files.
        archive.writestr(zipfile.ZipInfo(RECORD), json.dumps(record))
        for suffix, rows in matrices.items():
            for part, array in rows._asdict().items():
                entry = zipfile.ZipInfo(f"{part}{suffix}.npy")
                with archive.open(entry, "w", force_zip64=True) as member:
                    np.save(member, array, allow_pickle=False)


def load_network(path: PathLike, stream: IO[bytes] | None = None) -> Network:
    """Open a saved network, from `stream` if the file is already in memory."""
    if stream is None and not zipfile.is_zipfile(path):
        check_format(read_json(path), path)
    try:
        with zipfile.ZipFile(stream or path) as archive:
            record = json.loads(archive.read(RECORD))
            check_format(record, path, newest=WITH_MEETINGS)
            return _network(archive, record)
    except TriadicError:
        raise
    except (*ZIP_DAMAGE, KeyError, TypeError) as error:
        raise TriadicError(f"{path}: damaged saved network ({error}). Save it again.") from error


def _network(archive: zipfile.ZipFile, record: dict[str, Any]) -> Network:
    n = len(record["nodes"])
    counts = _rows(archive, "0", n, n)
    attributes = {name: Attribute.of(values) for name, values in record["attributes"].items()}
    covariates = {
        name: _rows(archive, str(index), n, n) for index, name in enumerate(record["covariates"], 1)
    }
    meetings = None
    if record["format"] == WITH_MEETINGS:
        names = record["meetings"]
        meetings = Meetings(names, _rows(archive, MEMBERS, len(names), n))
    return Network(record["nodes"], counts, record["directed"], attributes, covariates, meetings)


def _rows(archive: zipfile.ZipFile, suffix: str, height: int, n: int) -> Rows:
    files = (archive.open(f"{part}{suffix}.npy") for part in Rows._fields)
    rows = Rows(*(np.load(file, allow_pickle=False) for file in files))
    # The kernels do not check bounds.
    if (
        len(rows.start) != height + 1
        or rows.start[0] != 0
        or (np.diff(rows.start) < 0).any()
        or not rows.start[-1] == len(rows.node) == len(rows.value)
        or ((rows.node < 0) | (rows.node >= n)).any()
    ):
        raise ValueError("its arrays do not fit its nodes")
    return rows
