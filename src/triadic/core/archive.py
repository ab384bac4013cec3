"""Saved networks: a zip of plain arrays and one JSON record, with no pickle."""

import json
import zipfile
import zlib
from typing import IO, Any

import numpy as np

from triadic.core.events import Events
from triadic.core.files import FORMAT, PathLike, atomic, check_format, read_json
from triadic.core.network import Array, Attribute, Meetings, Network, Rows
from triadic.errors import TriadicError

RECORD = "network.json"
# Only a network with meetings is saved in this format. A release that knows nothing of meetings
# then refuses the file, and still opens all others.
WITH_MEETINGS = 2
MEMBERS = "_members"
# The same goes for an exposure or an unknown covariate, which an older release would misread.
WITH_GAPS = 3
EXPOSURE = "_exposure"
# Times need no new format: a release that knows nothing of them still finds the right counts.
EVENTS = {"source": np.uint32, "target": np.uint32, "count": np.int64, "time": np.float64}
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
    if net.exposure:
        record["exposure"], matrices[EXPOSURE] = True, net.exposure
    if net.exposure or any(np.isnan(rows.value).any() for rows in net.covariates.values()):
        record["format"] = WITH_GAPS
    arrays = {
        part + suffix: array
        for suffix, rows in matrices.items()
        for part, array in rows._asdict().items()
    }
    if net.events:
        record["times"] = net.events.kind
        for part, dtype in EVENTS.items():
            arrays[f"{part}_events"] = np.asarray(getattr(net.events, part), dtype)
    elif net.time_fault:
        record["time_fault"] = net.time_fault
    with atomic(path) as stream, zipfile.ZipFile(stream, "w") as archive:
        # A bare ZipInfo has a fixed date, so equal networks give equal files.
        archive.writestr(zipfile.ZipInfo(RECORD), json.dumps(record))
        for name, array in arrays.items():
            with archive.open(zipfile.ZipInfo(f"{name}.npy"), "w", force_zip64=True) as member:
                np.save(member, array, allow_pickle=False)


def load_network(path: PathLike, stream: IO[bytes] | None = None) -> Network:
    """Open a saved network, from `stream` if the file is already in memory."""
    if stream is None and not zipfile.is_zipfile(path):
        check_format(read_json(path), path)
    try:
        with zipfile.ZipFile(stream or path) as archive:
            record = json.loads(archive.read(RECORD))
            check_format(record, path, newest=WITH_GAPS)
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
    if record["format"] == WITH_MEETINGS or "meetings" in record:
        names = record["meetings"]
        meetings = Meetings(names, _rows(archive, MEMBERS, len(names), n))
    return Network(
        record["nodes"],
        counts,
        record["directed"],
        attributes,
        covariates,
        meetings,
        _events(archive, record["times"], n) if "times" in record else None,
        record.get("time_fault"),
        _rows(archive, EXPOSURE, n, n) if record.get("exposure") else None,
    )


def _array(archive: zipfile.ZipFile, name: str) -> Array:
    return np.load(archive.open(f"{name}.npy"), allow_pickle=False)


def _events(archive: zipfile.ZipFile, kind: Any, n: int) -> Events:
    source, target, count, time = (_array(archive, f"{part}_events") for part in EVENTS)
    if (
        kind not in ("clock", "number")
        or not len(source) == len(target) == len(count) == len(time)
        or any(((end < 0) | (end >= n)).any() for end in (source, target))
    ):
        raise ValueError("its events do not fit its nodes")
    return Events(source.astype(np.int64), target.astype(np.int64), count, time, kind)


def _rows(archive: zipfile.ZipFile, suffix: str, height: int, n: int) -> Rows:
    rows = Rows(*(_array(archive, part + suffix) for part in Rows._fields))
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
