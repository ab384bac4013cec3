"""The kinds of source. Each option names those that it applies to."""

from enum import Enum


class Kind(Enum):
    """A source is of several kinds at once: a CSV file may be text, a table and a list."""

    # How it is stored, which its format declares.
    TEXT = "a text file"
    DELIMITED = "delimited text"
    WORKBOOK = "a workbook"
    SEVERAL = "a file that can hold several networks"
    # What it holds.
    TABLE = "a table"
    LIST = "a list with columns"
    LINES = "lines of names"
    MATRIX = "an adjacency matrix"
    GRAPH = "a graph"
    SAVED = "a network that was read before"
    TWO_MODE = "two-mode data"
    TWO_MODE_GRAPH = "a two-mode graph"
    TIMED = "data with times"
    FOLDED = "a list or a directed graph that is read as undirected"
    # What is read beside the network.
    NODES = "a table of nodes"
    PAIRS = "a covariate or an exposure"
