"""The paper's numbers as it prints them: their names, and the room that rounding leaves."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

FAMILIES = {"random": "(a) random", "triangles": "(b) triangles", "both": "(c) both"}
SUBJECTS = {"highschool": "high school", "karate": "Karate club", **FAMILIES}
WORDS = SUBJECTS | {
    "ergm": "ERGM",
    "ghype": "gHypEG",
    "sp": "shared partners",
    "wsp": "weighted shared partners",
    "r2": "R²",
    "unweighted": "unweighted gHypEG",
    "replicates": "closure over the replicates",
    "se": "SE",
    "p": "Wald p",
    "aic": "AIC",
    "null_aic": "null AIC",
}


def in_words(name: str, words: Mapping[str, str] = WORDS) -> str:
    """
    >>> in_words("karate.ghype.closure.se")
    'Karate club, gHypEG, closure, SE'
    """
    return ", ".join(words.get(part, part) for part in name.split("."))


def rounding_of(printed: str) -> float:
    """
    >>> rounding_of("0.10"), rounding_of("34")
    (0.005, 0.5)
    """
    return 0.5 * 10.0 ** int(Decimal(printed).as_tuple().exponent)


def agreeing_range(row: Mapping[str, str]) -> tuple[float, float]:
    """The published values that would agree with ours, from a row of replication.csv."""
    ends = [float(end) for end in row["tolerance"].strip("[]").split(",")]
    if len(ends) == 1:  # a distance from ours, with the rounding in it
        return float(row["ours"]) - ends[0], float(row["ours"]) + ends[0]
    rounding = rounding_of(row["published"])
    return ends[0] - rounding, ends[1] + rounding


def printed_coefficients(
    published: Mapping[str, str], subject: str, names: Sequence[str]
) -> list[str] | None:
    """The paper's ERGM in the order of a fit's `names`; None if the two differ in their terms."""
    prefix = f"{subject}.ergm."
    theirs = {name for name in published if name.startswith(prefix)}
    theirs = {name for name in theirs if not name.endswith((".se", ".aic"))}
    ours = [prefix + name.partition(":")[0] for name in names]
    return [published[name] for name in ours] if sorted(ours) == sorted(theirs) else None
