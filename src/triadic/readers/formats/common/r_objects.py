"""The networks among the objects of an R file, and the one that is picked."""

import warnings
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from triadic.core.messages import log
from triadic.core.network import Array
from triadic.errors import TriadicError
from triadic.readers.cells import headers
from triadic.readers.formats.common.r_values import Labels, Value, pairs, top_object
from triadic.readers.kinds import Kind
from triadic.readers.opening.picking import AllPickedError, choose
from triadic.readers.options import Options

CLASSES = {"data.frame", "igraph", "network", "dist"}  # that are read


class Layer(NamedTuple):
    """One matrix of a three-way array."""

    content: Array
    rows: Labels
    columns: Labels
    is_guess: bool  # whether another axis could count the layers as well


# By title, in the file's order. None stands for an element of a list that is NA or NULL.
Found = list[tuple[str, Value | Layer | None]]


def all_objects(data: bytes) -> Found:
    with warnings.catch_warnings(action="ignore"):  # about the file's name
        top = top_object(data)
    objects = pairs(top) if data.startswith(b"RD") else [("", Value(top))]
    return [each for title, value in objects for each in _within(title, value)]


def _within(title: str, value: Value) -> Iterator[tuple[str, Value | Layer | None]]:
    classes, axes = value.texts("class"), len(value.texts("dim"))
    folder = f"{title}/" if title else ""
    is_sparse = value.type == "S4" and {"Dim", "i"} <= value.attributes.keys()
    if is_sparse or CLASSES.intersection(classes) or axes == 2:
        yield title, value
    elif axes == 3 and value.type in ("INT", "LGL", "REAL") and len(value.vector()):
        yield from ((folder + name, layer) for name, layer in _layers(value))
    elif value.type == "VEC" and set(classes) <= {"list", "network.list"}:
        for name, element in value.items():
            if element.is_missing:
                yield folder + name, None
            yield from _within(folder + name, element)


def _layers(value: Value) -> Iterator[tuple[str, Layer]]:
    """sna counts the waves along the first axis, and amen along the last."""
    shape, labels = list(map(int, value.texts("dim"))), value.labels("dimnames")
    content = value.vector().reshape(shape, order="F")
    sides = list(zip(shape, labels, strict=True))
    fitting = [axis for axis in (2, 0, 1) if sides[axis - 1] == sides[axis - 2]]
    square = [axis for axis in (2, 0, 1) if shape[axis - 1] == shape[axis - 2]]
    axis = (fitting or square or [2])[0]
    names = labels.pop(axis) or map(str, range(1, shape[axis] + 1))
    for name, matrix in zip(names, np.moveaxis(content, axis, 0), strict=True):
        yield name, Layer(matrix, labels[0], labels[1], len(fitting or square) > 1)


def chosen_object(origin: str, found: Found, options: Options) -> tuple[str, Value | Layer]:
    """An array's layers come last, and beside other objects are read only if they are named."""
    whole = [(title, value) for title, value in found if isinstance(value, Value)]
    if options.table is not Kind.PAIRS:  # distances are no counts
        whole = [(title, value) for title, value in whole if "dist" not in value.texts("class")]
    layers = [(title, value) for title, value in found if isinstance(value, Layer)]
    offered: list[tuple[str, Value | Layer]] = [*whole, *layers]
    if not offered:
        raise TriadicError(
            f"{origin}: no matrix, three-way array, data frame, igraph graph or statnet network. "
            "In R, save one of those."
        )
    is_sole = options.pick is None and len(whole) == 1
    is_sole = is_sole and bool(options.meetings or not _has_two_modes(whole[0][1]))
    if layers and (is_sole or (options.pick == "all" and len(whole) > 1)):
        flag = "--pick " + headers.quoted(layers[0][0].rpartition("/")[0] + "/all")
        if options.table:
            flag = f"{origin}:{layers[0][0]}"
        log.info(f"{origin}: its three-way arrays are left aside. For one, give {flag}.")
        offered = list(whole)
    try:
        return offered[choose(origin, [title for title, _ in offered], "objects", options.pick)]
    except AllPickedError as wanted:
        folders = {title.rpartition("/")[0] for title, _ in wanted.picks}
        beside = [each for each in found if each[0].rpartition("/")[0] in folders]
        wanted.gaps = {k: title for k, (title, value) in enumerate(beside) if value is None}
        for title in wanted.gaps.values():
            log.warning(f"{origin}: {title!r} is NA or NULL. As a wave, it has no edges.")
        raise


def _has_two_modes(value: Value) -> bool:
    """As amen's table of node attributes has, which stands beside its array of networks."""
    rows, columns = value.labels("dimnames")[:2]
    return bool(rows and columns and set(rows).isdisjoint(columns))
