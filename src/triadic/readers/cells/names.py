"""Names as bibliographies and mail programs list them. JOINT stands between those of a cell."""

import re
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from triadic.core.messages import counted, log
from triadic.readers.cells.lists import JOINT
from triadic.readers.parsing.sheet import count_matches, distinct, matching, may_hold

INITIALS = r"([^.\x1f\s])\x1f *(\p{Lu}\p{Ll}?\.(?:[- ]?\p{L}\p{Ll}?\.)*)(\x1f|$)"  # after a surname
# These words stand for the people whom a list leaves out, as an entry or after its last name.
OTHERS = r"[ (\[]*(?:(?i:et\.? al(?:ii)?|(?:and|&)(?: \d+)? (?:others|more))|u\. ?a\.)[.)\] ]*"
BIBTEX_OTHERS = r"\x1f *\{?(?i:others)\}?\.? *"  # what is left of "and others" once it is split
OTHERS_ALONE = rf"(?:(?:^|\x1f){OTHERS}|{BIBTEX_OTHERS})(\x1f|$)|\x1f *(?:\.\.\.|…)$"
OTHERS_AT_END = rf"(\x1f[^\x1f]*?) {OTHERS}$"
# Initials may follow the last name, as in "Lee, A. and Wu, C.".
LAST_AND = r"^(.*[^\x1f ])[\x1f ]+(?:and|&) ([^\x1f]+(?:\x1f *\p{Lu}\.[^\x1f]*)?)$"
INNER_AND = r" (and|&) [^\x1f]*\x1f"  # in a name that is not the last


def without_others(origin: str, column: Any) -> Any:
    """Without "et al." and the like. It also gives "and" the plain spaces that others look for."""
    if may_hold(column, "\N{NO-BREAK SPACE}"):  # those within a name stay as they are
        column = pc.replace_substring_regex(column, r"\p{Zs}?\bet\p{Zs}al\b", " et al")
        column = pc.replace_substring_regex(column, r"\p{Zs}(and|&)\p{Zs}", r" \1 ")
    if not count_matches(column, rf"{OTHERS}(\x1f|$)|{OTHERS_ALONE}"):
        return column
    bare = pc.replace_substring_regex(column, OTHERS_ALONE, r"\1")
    # Where a list goes on after "Orr et al.", those words are the name of a paper.
    if not count_matches(bare, rf" {OTHERS}\x1f *[^ ]"):
        bare = pc.replace_substring_regex(bare, OTHERS_AT_END, r"\1")
    if shortened := pc.sum(pc.not_equal(bare, column)).as_py():
        log.warning(
            f"{origin}: 'et al.' or the like ends {counted(shortened, 'list')}, and is left out. "
            "As with 'and others', the people whom it stands for are missing, so export the full "
            "lists if you can."
        )
    return bare


def parted_at_and(origin: str, column: Any) -> Any:
    """With the "and" of "A, B and C" as one more separator."""
    if not may_hold(column, " and ", f"{JOINT}and ", "& "):
        return column
    # "Food and Drug Administration" is one name, so most lists must show the habit.
    lists = column.filter(pc.match_substring(column, JOINT))
    if count_matches(lists, LAST_AND) > len(lists) / 2:
        log.warning(f"{origin}: the 'and' or '&' before a list's last name parts two people.")
        return pc.replace_substring_regex(column, LAST_AND, rf"\1{JOINT}\2")
    column = pc.replace_substring_regex(column, r"\x1f *(?:and|&) ", JOINT)
    if (doubtful := matching(column, LAST_AND)) and not count_matches(column, INNER_AND):
        log.warning(
            f"{origin}: {doubtful[0].split(JOINT)[-1].strip()[:60]!r} is read as one name. "
            "If it is two, put the separator in the place of the word between them."
        )
    return column


def with_initials(origin: str, column: Any) -> Any:
    """Scopus writes `Lee, A.B., Wu, C.`, where only every second comma parts two people."""
    if not may_hold(column, f".{JOINT}"):
        return column
    joined = pc.replace_substring_regex(column, INITIALS, r"\1, \2\3")
    if not joined.equals(column):
        log.warning(f"{origin}: initials stay with the name before them, as in 'Lee, A.B.'.")
    return joined


def addresses(origin: str, column: Any, separator: str) -> Any:
    """Of `"Lee, Ann" <ann@example.org>`, only the address, since the name may hold anything."""
    if not (may_hold(column, ">") and count_matches(column, r"<[^<>]*@[^<>]*>")):
        return column
    log.warning(
        f"{origin}: where a name stands before a mail address, the address is the node. An "
        'unquoted "Lee, Ann <...>" is taken for one person.'
    )
    codes, levels = distinct(column)
    bare = [_only_addresses(text, separator) for text in levels.to_pylist()]
    return pa.chunked_array([pa.array(bare).take(codes)])


def _only_addresses(text: str, separator: str) -> str:
    """
    >>> _only_addresses('"Lee, Ann" <a@x.org>, b@x.org, Wu, Cy <c@x.org>, Di', ",")
    'a@x.org, b@x.org,c@x.org, Di'
    """
    parts = []
    for cell in text.split(JOINT):
        bare = re.sub(r'"[^"]*"\s*(?=<)', "", cell)
        if separator == ",":  # a surname, and after its comma the rest of the name
            bare = re.sub(r"(^|,)\s*[^@<>,\s]+,[^@<>,]+(?=<)", r"\1", bare)
        pieces = (re.sub(r"(?s)^.*<([^<>]*@[^<>]*)>\s*$", r"\1", p) for p in bare.split(separator))
        parts.append(separator.join(pieces))
    return JOINT.join(parts)
