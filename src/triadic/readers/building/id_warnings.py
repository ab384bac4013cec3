"""Warnings about ids that may not be what they seem."""

import re
import unicodedata
from decimal import Decimal

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from triadic.core.messages import counted, log
from triadic.readers.cells import headers
from triadic.readers.interpret.ties import Ties
from triadic.readers.parsing.sheet import EXACT_DIGITS, is_cut_short, matching

FEW_PLACEHOLDERS = 3  # as -1, -9 and -99; more negative ids than this are a way of numbering
TELLING_DIGITS = 6  # beyond the exact ones; fewer may look rounded by chance
INVISIBLE = dict.fromkeys([0xAD, *range(0x200B, 0x2010), 0x2060])  # a soft hyphen, joiners, marks
ACCENTS = dict.fromkeys(range(0x300, 0x370)) | str.maketrans("øłđı", "oldi")
IGNORED = INVISIBLE | ACCENTS


def warn_of_ids(ties: Ties) -> None:
    origin, nodes = ties.name, ties.nodes
    ids = pa.array(nodes, pa.string())
    others = ids.filter(pc.invert(pc.ascii_is_decimal(ids))).to_pylist()
    _warn_of_twins(origin, others)
    negative = [node for node in others if re.fullmatch(r"-[0-9]+", node)]
    if 0 < len(negative) == len(others) <= min(FEW_PLACEHOLDERS, len(nodes) / 3):
        log.warning(
            f"{origin}: the negative ids {headers.listed(negative)} are read as nodes. If they "
            "stand for someone unknown, remove their rows."
        )
    # pandas makes floats of just the column that has a gap, so each end is judged by itself.
    ends = (ties.source, ties.target)
    groups = [ids.filter(np.bincount(end, minlength=len(ids)) > 0) for end in ends]
    if ties.meetings:
        groups = [ids, pa.array(ties.meetings.names, pa.string())]
    if rounded := [text for group in groups for text in _rounded_ids(group)]:
        log.warning(
            f"{origin}: rounded ids such as {rounded[0][:40]} have lost their last digits to a "
            "spreadsheet or a float. That merges different people, or splits one in two. Export "
            "the ids again from their source, as text."
        )


def _rounded_ids(ids: pa.Array) -> list[str]:
    """Those with an exponent for their last digits; or the long ones, if all could be rounded."""
    long = matching(ids, rf"^\d{{{EXACT_DIGITS + 1},30}}(\.0)?$")
    texts = [text.removesuffix(".0") for text in long]
    is_telling = sum(len(text) - EXACT_DIGITS for text in texts) >= TELLING_DIGITS
    if is_telling and all(map(_could_be_rounded, texts)):
        return texts
    return list(filter(is_cut_short, matching(ids, r"^\d[.,]\d+[eE]")))


def _could_be_rounded(digits: str) -> bool:
    """A spreadsheet ends a long number with zeros, and above 2^53 a float skips most numbers."""
    number, nearest = int(digits), float(digits)
    is_float = number > 2**53 and number in (int(nearest), Decimal(repr(nearest)))
    return is_float or not digits[EXACT_DIGITS:].strip("0")


def _warn_of_twins(origin: str, nodes: list[str]) -> None:
    first: dict[str, str] = {}
    twins = []
    for node in nodes:
        bare = "".join(unicodedata.normalize("NFKD", node).casefold().split()).rstrip(".")
        if not bare.isascii():
            bare = bare.translate(IGNORED)
        if first.setdefault(bare, node) != node:
            twins.append((first[bare], node))
    if twins:
        log.warning(
            f"{origin}: {counted(len(twins), 'id')} with a twin that differs only by case, "
            f"spaces, accents, a final period or Unicode form, such as {twins[0][0][:40]!r} and "
            f"{twins[0][1][:40]!r}. They are read as different nodes; if they are the same, spell "
            "them alike."
        )
