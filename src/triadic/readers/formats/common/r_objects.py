"""The networks among the objects of an R file."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from triadic.core.network import Array
from triadic.readers.formats.common.r_values import Labels, Value, pairs, top_object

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
