"""When the edges of a network happened."""

from dataclasses import dataclass
from typing import Any, Literal

from numpy.typing import NDArray

Kind = Literal["clock", "number"]


@dataclass(frozen=True, eq=False)
class Events:
    """A network's edges with their times, in no particular order.

    The counts of a dyad's events add up to its count in the network. There are no self-loops and
    no counts of 0. In an undirected network, either end may come first.

    Attributes
    ----------
    source, target : array of int64
        Positions in the network's nodes.
    count : array of int64
    time : array of float64
    kind : "clock" or "number"
        A clock time is seconds since 1970-01-01 on the data's own wall clock, so every day has
        86,400 of them. A number is as the data give it: seconds from some start, a wave, a year.
    """

    source: NDArray[Any]
    target: NDArray[Any]
    count: NDArray[Any]
    time: NDArray[Any]
    kind: Kind
