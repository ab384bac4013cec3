"""Warnings about ids that may not be what they seem."""

import re
import unicodedata
from collections.abc import Sequence

import pyarrow as pa
import pyarrow.compute as pc

from triadic.core.messages import counted, log
from triadic.readers.cells import headers

FEW_PLACEHOLDERS = 3  # as -1, -9 and -99; more negative ids than this are a way of numbering
INVISIBLE = dict.fromkeys([0xAD, *range(0x200B, 0x2010), 0x2060])  # a soft hyphen, joiners, marks
ACCENTS = dict.fromkeys(range(0x300, 0x370)) | str.maketrans("øłđı", "oldi")
IGNORED = INVISIBLE | ACCENTS


def warn_of_ids(origin: str, nodes: Sequence[str]) -> None:
    ids = pa.array(nodes, pa.string())
    others = ids.filter(pc.invert(pc.ascii_is_decimal(ids))).to_pylist()
    _warn_of_twins(origin, others)
    negative = [node for node in others if re.fullmatch(r"-[0-9]+", node)]
    if 0 < len(negative) == len(others) <= min(FEW_PLACEHOLDERS, len(nodes) / 3):
        log.warning(
            f"{origin}: the negative ids {headers.listed(negative)} are read as nodes. If they "
            "stand for someone unknown, remove their rows."
        )
    if rounded := [node for node in others if re.fullmatch(r"\d[.,]\d+E\+\d\d", node)]:
        log.warning(
            f"{origin}: a spreadsheet seems to have rounded ids such as {rounded[0][:40]}, which "
            "can merge nodes. Export them as text."
        )


def _warn_of_twins(origin: str, nodes: list[str]) -> None:
    first: dict[str, str] = {}
    twins = []
    for node in nodes:
        bare = "".join(unicodedata.normalize("NFKD", node).casefold().split())
        if not bare.isascii():
            bare = bare.translate(IGNORED)
        if first.setdefault(bare, node) != node:
            twins.append((first[bare], node))
    if twins:
        log.warning(
            f"{origin}: {counted(len(twins), 'id')} with a twin that differs only by case, "
            f"spaces, accents or Unicode form, such as {twins[0][0][:40]!r} and "
            f"{twins[0][1][:40]!r}. They are read as different nodes; if they are the same, spell "
            "them alike."
        )
