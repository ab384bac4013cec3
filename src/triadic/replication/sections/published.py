"""The paper's numbers beside ours."""

from collections.abc import Mapping, Sequence

from triadic.results.caveats import WALD
from triadic.views.pages import page
from triadic.views.pages.page import Block
from triadic.views.tabular import Number, Table, number

Rows = Sequence[Mapping[str, str]]
WORDS = {
    "sp": "shared partners",
    "wsp": "weighted shared partners",
    "r2": "R² of the count",
    "ergm": "ERGM",
    "ghype": "gHypEG",
    "unweighted": "unweighted gHypEG",
    "replicates": "closure over the replicates",
    "se": "SE",
    "p": "Wald p",
    "aic": "AIC",
    "null_aic": "null AIC",
}


def _in_words(name: str) -> str:
    """A published number's id, without its subject.

    >>> _in_words("wsp.ab"), _in_words("ghype.closure.se")
    ('weighted shared partners, a and b', 'gHypEG, closure, SE')
    """
    parts = name.split(".")
    if parts[0] in ("sp", "wsp"):
        parts[1] = " and ".join(parts[1])
    return ", ".join(WORDS.get(part, part) for part in parts)


def against(verdicts: Rows, subject: str) -> Block:
    rows = []
    for row in verdicts:
        first, _, name = row["id"].partition(".")
        if first == subject:
            digits = len(row["published"].partition(".")[2])
            ours = number(float(row["ours"]) if row["ours"] else None, digits + (digits > 0))
            bounds = [float(b) for b in row["tolerance"].strip("[]").split(",") if b]
            ends = [number(bound, digits + 1) for bound in bounds]
            tolerance = Number("± " * (len(ends) == 1) + " to ".join(ends))
            verdict = row["verdict"].upper() if row["verdict"] == "differs" else row["verdict"]
            rows.append([_in_words(name), Number(row["published"]), ours, verdict, tolerance])
    notes = []
    if any(" to " in row[-1] for row in rows):
        notes.append("With a range, ours is the replicates' mean and the range their central 99%.")
    notes += [WALD] * any(row[0].endswith("Wald p") for row in rows)
    header = ["number", "published", "ours", "verdict", "tolerance"]
    return page.table(Table(f"Published against ours: {subject}", header, rows, [], notes))
