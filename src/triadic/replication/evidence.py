"""Why a number differs, with figures that the pipeline computes."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

from triadic.core.network import Network
from triadic.replication.samples import significant
from triadic.replication.verdicts import Ours

Verdicts = Sequence[Mapping[str, Any]]


def differences(verdicts: Verdicts, ours: Ours, school: Network | None) -> list[dict[str, Any]]:
    """Group the rows that differ under their explanations. A row that has none says so."""
    published = {row["id"]: row["published"] for row in verdicts}
    known = {
        r"highschool\.ergm\.": lambda: _school(school, ours, published),
        r"triangles\.ergm\.": lambda: _triangles(ours, published),
        r"random\.ergm\.(closure|sum)\.se": lambda: _random(ours),
        r"\w+\.density": lambda: _density(ours),
        r"triangles\.unweighted\.": lambda: _unweighted(ours),
        "": lambda: "No cause is known. It may be chance, or a setting that is not the paper's.",
    }
    groups: dict[str, list[str]] = {}
    for row in verdicts:
        if row["verdict"] == "differs":
            pattern = next(pattern for pattern in known if re.match(pattern, row["id"]))
            groups.setdefault(pattern, []).append(row["id"])
    return [{"ids": ids, "evidence": known[pattern]()} for pattern, ids in groups.items()]


def remarks(ours: Ours) -> list[str]:
    """Differences that no row of published.csv stands for."""
    notes = ["Table 4's footnote has p > 0.001 where p < 0.001 is meant."]
    if len(ours.samples["both"]["unweighted.closure"]):
        positive, negative = significant(ours.samples["both"], "unweighted")
        notes.insert(
            0,
            "The paper shows one mixed network on which the unweighted statistic is not "
            f"significant. By the paper's own test it is significant on {positive + negative:.0%} "
            f"of our replicates ({positive:.0%} positive, {negative:.0%} negative). That test is "
            "not calibrated; the calibration study makes the comparison with one that is.",
        )
    return notes


def nonzero_only_aic(net: Network) -> float:
    """The ERGM with `nonzero` alone fits the density exactly; the reference has P(0) = 1/e."""
    density = net.ties / net.dyads
    tied = net.ties * math.log(density / -math.expm1(-1))
    return 2 - 2 * (tied + (net.dyads - net.ties) * (math.log1p(-density) + 1))


def _school(net: Network | None, ours: Ours, published: Mapping[str, str]) -> str:
    assert net is not None
    small, least = nonzero_only_aic(net), 2 / math.sqrt(net.dyads)
    aic, se = (float(published[f"highschool.ergm.{key}"]) for key in ("aic", "nonzero.se"))
    best = ours.value("highschool", "ergm.aic")[0]
    words = (
        f"High-school ERGM. Our maximum has AIC {best:,.1f}"
        f", and a model with nonzero alone has {small:,.1f}; the paper has {aic:,.1f}. No SE on "
        f"nonzero can be below {least:.4f}; the paper has {se}."
    )
    if small < aic and se < least:
        words += " So the published fit is not a maximum; an unconverged chain is the likely cause."
    return words


def _mean(ours: Ours, family: str, key: str) -> float:
    return float(ours.column(family, key).mean())


def _triangles(ours: Ours, published: Mapping[str, str]) -> str:
    terms = ("nonzero", "sum", "closure")
    means = ", ".join(f"{t} {_mean(ours, 'triangles', f'ergm.{t}'):.3f}" for t in terms)
    same = [t for t in terms if published[f"triangles.ergm.{t}"] == published[f"both.ergm.{t}"]]
    repeat = f" The published {' and '.join(same)} repeat column (c)." if same else ""
    return f"ERGM in Table 4 (b). Our replicates average {means}.{repeat}"


def _random(ours: Ours) -> str:
    parts = (
        f"the SE of {term} averages {_mean(ours, 'random', f'ergm.{term}.se'):.3f} (the estimates' "
        f"sd is {ours.column('random', f'ergm.{term}').std(ddof=1):.3f})"
        for term in ("closure", "sum")
    )
    return f"ERGM in Table 4 (a). Over our replicates, {' and '.join(parts)}."


def _density(ours: Ours) -> str:
    parts = (
        f"{_mean(ours, family, 'density'):.2f} for {family} (at most "
        f"{ours.column(family, 'density').max():.2f})"
        for family in ("random", "both")
    )
    return f"Density. With these numbers of edges it averages {' and '.join(parts)}."


def _unweighted(ours: Ours) -> str:
    plain, se, half = (
        _mean(ours, "triangles", key)
        for key in ("unweighted.closure", "unweighted.closure.se", "half.closure")
    )
    return (
        f"Unweighted statistic on triangles. It averages {plain:.2f} with SE {se:.2f}. Coding "
        f"zeros as 0.5 instead of adding 1 gives {half:.2f}, so the paper may have done that here."
    )
