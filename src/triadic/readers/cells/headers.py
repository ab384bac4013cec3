"""The column names that people use."""

import re
import shlex
from collections.abc import Collection, Sequence

from triadic.errors import TriadicError, find_name, suggest

_PAIRS = """source:target from:to i:j u:v a:b src:dst src:dest src:tgt src:trg source:destination
    sender:receiver sender:recipient origin:destination ego:alter tail:head caller:callee
    sourceid:targetid fromid:toid fromnode:tonode fromnodeid:tonodeid sourcenode:targetnode
    senderid:receiverid senderid:recipientid actor:recipient actor:receiver initiator:recipient
    initiator:receiver srcnid:dstnid winner:loser"""
_STEMS = "node id v vertex person actor user name author student member"
END_PAIRS = [tuple(pair.split(":")) for pair in _PAIRS.split()] + [
    (stem + first, stem + second) for stem in _STEMS.split() for first, second in ("12", "ab", "ij")
]
COUNTS = {"count", "counts", "weight", "weights", "w", "n", "value", "freq", "frequency"}
COUNTS |= {"multiplicity", "interactions", "contacts", "edges", "edgeweight"}
TIMES = {"t", "ts", "time", "timestamp", "date", "datetime", "day", "week", "month", "year"}
IDS = ["id", "node", "nodeid", "name", "label", "vertex", "person", "actor", "i"]
SURE_IDS = ("id", "nodeid")  # which head no end of an edge, and name no node
INDEX = {"", "unnamed0", "index", "indexlevel0"}
DECLARED_INDEX = "#index"  # heads the ids in a node file whose header is a comment, as graph-tool's
ROW_IDS = INDEX | {"id", "edgeid", "eventid", "row", "key"}
# What heads the numbers of a table's rows. R reads an empty name as X, and readr as ...1.
ROW_NUMBERS = INDEX | {"x", "x1", "1", "row", "rownumber", "rownames", "no", "nr", "obs", "rank"}
TOTALS = ("total", "sum", "all")
PEOPLE = {*_STEMS.split(), "individual", "participant", "legislator", "animal", "director"}
MEMBERS = {"pupil", "child", "employee", "respondent", "subject", "household", "patient"}
MEETINGS = {"meeting", "paper", "article", "publication", "event", "group", "team", "bill"}
MEETINGS |= {"movie", "film", "flock", "project", "board", "committee", "session", "club"}

STARTS = {"start", "begin", "onset"}
STOPS = {"end", "stop", "terminus"}
DATE_PARTS = ("year", "month", "day")
_TIME_WORDS = TIMES - {"t", "ts"} | {"timeset", "unixtime", "epoch", "wave", "period"}
# With one of these, as in time_spent or calls_per_day, a column holds an amount and not a moment.
_AMOUNT_WORDS = COUNTS | {"total", "sum", "mean", "avg", "average", "num", "number", "per"}
_AMOUNT_WORDS |= {"spent", "together", "duration", "length", "elapsed", "diff", "delta"}
LISTED = 8  # names that a message shows


def plain(name: str) -> str:
    """A header without case, spaces or punctuation."""
    return re.sub(r"[\W_]", "", name.casefold())


def words(name: str) -> list[str]:
    """The words of a header, as in contact_time, contactTime or "Contact time"."""
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold())


def is_time(name: str) -> bool:
    """Whether a name says that its column tells when something happened.

    >>> [is_time(name) for name in ("contact_time", "sentAt", "Start", "time_spent", "times")]
    [True, True, True, False, False]
    """
    whole, parts = plain(name), words(name)
    if whole in TIMES | STARTS | STOPS | {"when", "created", "starttime", "endtime"}:
        return True
    if parts in (["wave", "number"], ["week", "number"], ["day", "number"]):
        return True
    is_moment = bool(_TIME_WORDS.intersection(parts)) or parts[1:] in (["at"], ["utc"], ["ts"])
    return is_moment and not _AMOUNT_WORDS.intersection(parts)


def is_count_or_time(name: str) -> bool:
    """For telling a header from data, in which "wave 1" or "day3" may well stand."""
    return plain(name) in COUNTS or (is_time(name) and not name[-1].isdigit())


def is_stop(name: str) -> bool:
    return bool(STOPS.intersection(words(name))) or plain(name) == "endtime"


def is_one_of(name: str, kinds: set[str]) -> bool:
    """Whether a name is one of these words, perhaps as in paper_id or AuthorName."""
    return re.sub(r"(?<=.)(id|name|s)$", "", plain(name)) in kinds


def names_ids(name: str) -> bool:
    """Whether a node table's column is called as one of ids is, such as pupil or student_id."""
    return plain(name) in IDS or is_one_of(name, PEOPLE | MEMBERS) or words(name)[-1:] == ["id"]


def listed(header: Sequence[str], most: int = LISTED) -> str:
    """Names for a message, which stays short however many or long they are."""
    return ", ".join(name[:30] for name in header[:most]) + ", ..." * (len(header) > most)


def quoted(name: str) -> str:
    """A name as it must be typed after a flag."""
    return shlex.quote(name[:300])


def named(name: str, header: Collection[str], fault: str) -> str:
    """The header's own spelling of a name that the user gave."""
    if (found := find_name(name, header)) is None:
        raise TriadicError(f"{fault}. {suggest(name, header)}")
    return found


def find_ends(header: Sequence[str]) -> list[tuple[int, int]]:
    """The positions of each usual pair of names for an edge's ends."""
    names = [plain(name) for name in header]
    return [(names.index(a), names.index(b)) for a, b in END_PAIRS if a in names and b in names]


def is_header(row: Sequence[str], wanted: Sequence[str] = ()) -> bool:
    """Whether a row names the columns. `a` and `b`, or `i` and `j`, could as well be nodes."""
    if wanted and not any(map(str.isdigit, wanted)):
        names = set(map(plain, row))
        if all(plain(w) in names or names >= set(map(plain, w.split(","))) for w in wanted):
            return True
    if any(re.fullmatch(r"[\d.,+-]+", name) for name in row) or not (ends := find_ends(row)):
        return False
    first, second = (plain(row[index]) for index in ends[0])
    could_be_nodes = len(first) == 1 or (first[:-1] == second[:-1] and first[-1] in "1ai")
    is_narrow = len(set(map(plain, row))) <= 6
    return not could_be_nodes or (is_narrow and any(map(is_count_or_time, row)))


def is_stand_in(header: Sequence[str]) -> bool:
    """Whether these are the names that pandas and R make up: 0, 1, ... or V1, V2, ..."""
    forms = ("", 0), ("V", 1), ("X", 1)
    return any(list(header) == [f"{s}{i + k}" for i in range(len(header))] for s, k in forms)


def without_r_marks(columns: Sequence[str], rows: Sequence[str]) -> list[str]:
    """Undo what R does to the names of columns: X101 for 101, and Ann.Lee for Ann Lee."""
    if set(columns) == set(rows):
        return list(columns)
    original = {
        re.sub(r"[^\w.]", ".", row if re.match(r"[^\W\d_]|\.(?!\d)", row) else f"X{row}"): row
        for row in rows
    }
    return (
        [original[name] for name in columns] if set(columns) == original.keys() else list(columns)
    )


def find_sides(header: Sequence[str], source: int, target: int) -> dict[str, tuple[int, int]]:
    """Attributes beside each end, such as role_i and role_j, or source_role and target_role."""
    marks = [
        (header[source], header[target]),
        ("source", "target"),
        ("from", "to"),
        *map(tuple, ("ij", "12", "ab", "xy")),
    ]
    free = {plain(name): i for i, name in enumerate(header) if i not in (source, target)}
    sides: dict[str, tuple[int, int]] = {}
    for index in free.values():
        for first, second in marks:
            mark, other = re.escape(first), plain(second)
            before = re.fullmatch(rf"{mark}[\W_]+(.+)", header[index], re.IGNORECASE)
            after = re.fullmatch(rf"(.+?)[\W_]*{mark}", header[index], re.IGNORECASE)
            if before and other + plain(before[1]) in free:
                sides.setdefault(before[1], (index, free[other + plain(before[1])]))
            elif after and plain(after[1]) + other in free:
                sides.setdefault(after[1], (index, free[plain(after[1]) + other]))
    return sides
