"""Saved networks: a zip of plain arrays and one JSON record, with no pickle."""

import json
import zipfile
from typing import IO

import numpy as np

from triadic.core.files import FORMAT, PathLike, atomic, check_format, read_json
from triadic.core.network import Attribute, Network, Rows
from triadic.errors import TriadicError

RECORD = "network.json"


def save_network(net: Network, path: PathLike) -> None:
    record = {
        "format": FORMAT,
        "directed": net.directed,
        "nodes": list(net.nodes),
        "attributes": {name: values.values() for name, values in net.attributes.items()},
        "covariates": list(net.covariates),
    }
    with atomic(path) as stream, zipfile.ZipFile(stream, "w") as archive:
        # A bare ZipInfo has a fixed date, so equal networks give equal files.
        archive.writestr(zipfile.ZipInfo(RECORD), json.dumps(record))
        for index, rows in enumerate([net.rows, *net.covariates.values()]):
            for part, array in rows._asdict().items():
                entry = zipfile.ZipInfo(f"{part}{index}.npy")
                with archive.open(entry, "w", force_zip64=True) as member:
                    np.save(member, array, allow_pickle=False)


def load_network(path: PathLike, stream: IO[bytes] | None = None) -> Network:
    """Open a saved network, from `stream` if the file is already in memory."""
    if stream is None and not zipfile.is_zipfile(path):
        check_format(read_json(path), path)
    try:
        with zipfile.ZipFile(stream or path) as archive:
            record = json.loads(archive.read(RECORD))
            check_format(record, path)
            n = len(record["nodes"])
            matrices = [_rows(archive, i, n) for i in range(1 + len(record["covariates"]))]
        return Network(
            record["nodes"],
            matrices[0],
            record["directed"],
            {name: Attribute.of(values) for name, values in record["attributes"].items()},
            dict(zip(record["covariates"], matrices[1:], strict=True)),
        )
    except TriadicError:
        raise
    except (zipfile.BadZipFile, KeyError, ValueError) as error:
        raise TriadicError(f"{path}: damaged saved network ({error}). Save it again.") from error


def _rows(archive: zipfile.ZipFile, index: int, n: int) -> Rows:
    rows = Rows(
        *(np.load(archive.open(f"{part}{index}.npy"), allow_pickle=False) for part in Rows._fields)
    )
    # The kernels do not check bounds.
    if (
        len(rows.start) != n + 1
        or rows.start[0] != 0
        or (np.diff(rows.start) < 0).any()
        or not rows.start[-1] == len(rows.node) == len(rows.value)
        or ((rows.node < 0) | (rows.node >= n)).any()
    ):
        raise ValueError("its arrays do not fit its nodes")
    return rows
