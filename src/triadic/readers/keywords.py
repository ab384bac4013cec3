"""The options of reading, as the public functions take them."""

from collections.abc import Sequence
from datetime import date
from typing import Literal, TypedDict

Names = Sequence[str] | str


class Reading(TypedDict, total=False):
    """The fields of `Options`.

    directed
        By default as the source declares, and else undirected.
    columns, node_columns
        Names for all the columns of the edge table and of the node table.
    source, target
        The columns of an edge's two ends. Each may list several, as in "to,cc".
    split
        What separates several people in one cell, as in ";".
    where
        Keep only the rows that meet these conditions, as in "layer=calls" or "size>0".
    count
        The column or edge attribute with the counts, or "none" to count each row once.
        Two columns, as in "gave,received", count from source to target and back.
        "siena" reads a matrix's 10 and 11 as structural 0 and 1.
    meetings
        For two-mode data, the side that is not the nodes: a list's column or columns, or "rows"
        or "columns" of a matrix or a bipartite graph. "rows" also takes each line of a list as a
        meeting. The counts are then shared meetings.
    time
        The column or edge attribute with the times, or "none". By default its name must show it.
    dates
        "day-first", "month-first" or "year-first" for 01/02/2020, if the other dates do not settle
        it. For numbers: the days of "excel", "r" or "stata" (and SAS), or "unix" times.
    since, until
        Keep only the events of this period, both ends included.
    both_directions
        For an undirected pair that is listed both ways.
    delimiter, encoding, comment, decimal
        For text: the separator, the code page, the marks of comment lines, and "." or ",".
    missing
        The attribute values that mean "missing". By default NA, N/A, NaN, NULL and #N/A.
    sheet
        The worksheet of an xlsx file.
    pick
        The name or the number of one network, in a file or an archive that holds several.
        "all" takes them all as waves, and also a list or a dict of networks.
    scale
        Multiply the weights by this and round them, to make counts of fractional ones.
    """

    directed: bool | None
    columns: Names | None
    node_columns: Names | None
    source: Names | None
    target: Names | None
    split: str | None
    where: Names | None
    count: Names | None
    meetings: Names | None
    time: Names | None
    dates: Literal["day-first", "month-first", "year-first", "excel", "r", "stata", "unix"] | None
    since: str | float | date | None
    until: str | float | date | None
    both_directions: Literal["sum", "once"] | None
    delimiter: str | None
    encoding: str | None
    comment: str | None
    decimal: Literal[".", ","] | None
    missing: Names | None
    sheet: str | None
    pick: str | int | None
    scale: float | None
