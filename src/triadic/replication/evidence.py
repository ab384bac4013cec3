"""Why a number differs. Each cause is only as certain as the evidence of this run makes it."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from typing import Any, Literal, NamedTuple

import numpy as np

from triadic.models.likelihoods.ergm import Counts
from triadic.replication.implied import Implied
from triadic.replication.printed import rounding_of
from triadic.replication.samples import significant
from triadic.replication.verdicts import Ours, central_range
from triadic.results.saved import NotRun
from triadic.views.sentences.explanations import listed

Verdicts = Sequence[Mapping[str, Any]]
NO_CAUSE = "No cause is known."


class Cause(NamedTuple):
    subject: str
    certainty: Literal["shown", "likely", "unknown"]
    cause: str
    evidence: str


@dataclass(frozen=True)
class Facts:
    ours: Ours
    published: Mapping[str, str]
    implied: Mapping[str, Implied | NotRun]  # by subject

    def mean(self, family: str, key: str) -> float:
        return float(self.ours.column(family, key).mean())


def differences(
    verdicts: Verdicts, ours: Ours, implied: Mapping[str, Implied | NotRun]
) -> list[dict[str, Any]]:
    """Group the rows that differ under their causes, the largest group first."""
    facts = Facts(ours, {row["id"]: row["published"] for row in verdicts}, implied)
    known: dict[str, Callable[[Facts], Cause]] = {
        r"highschool\.ergm\.": _school,
        r"triangles\.ergm\.": _triangles,
        r"random\.ergm\.(closure|sum)\.se": _random,
        r"\w+\.density": _density,
        r"triangles\.unweighted\.": _unweighted,
        "": _other,
    }
    groups: dict[str, list[str]] = {}
    for row in verdicts:
        if row["verdict"] == "differs":
            pattern = next(pattern for pattern in known if re.match(pattern, row["id"]))
            groups.setdefault(pattern, []).append(row["id"])
    found = [{"ids": ids, **known[pattern](facts)._asdict()} for pattern, ids in groups.items()]
    return sorted(found, key=lambda group: -len(group["ids"]))


def remarks(ours: Ours) -> list[str]:
    """Differences that no row of published.csv stands for."""
    notes = ["Table 4's footnote has p > 0.001 where p < 0.001 is meant."]
    if len(ours.samples["both"]["unweighted.closure"]) and not ours.unjudged.get("both"):
        positive, negative = significant(ours.samples["both"], "unweighted")
        notes.insert(
            0,
            "The paper shows one mixed network on which the unweighted statistic is not "
            f"significant. By the paper's own test it is significant on {positive + negative:.0%} "
            f"of our replicates ({positive:.0%} positive, {negative:.0%} negative). That test is "
            "not calibrated; the calibration study makes the comparison with one that is.",
        )
    return notes


def nonzero_only_aic(ties: float, dyads: int) -> float:
    """The ERGM with `nonzero` alone fits the density exactly; the reference has P(0) = 1/e."""
    density = ties / dyads
    tied = ties * math.log(density / -math.expm1(-1))
    return 2 - 2 * (tied + (dyads - ties) * (math.log1p(-density) + 1))


def _school(facts: Facts) -> Cause:
    subject, found = "the high school's ERGM", facts.implied["highschool"]
    if isinstance(found, NotRun):
        return Cause(subject, "unknown", NO_CAUSE, found.reason)
    evidence = (
        "At a maximum of the likelihood, an ERGM implies as many edges as were observed, which is "
        f"{found.observed.edges:,.0f} here. Our coefficients imply {found.ours.edges:,.0f}. The "
        f"published ones imply {found.published.edges:,.0f}, or from {found.lowest.edges:,.0f} to "
        f"{found.highest.edges:,.0f} as their rounding allows."
    )
    if found.allows_observed:
        return Cause(subject, "unknown", NO_CAUSE, evidence)
    evidence += " This shows that they are not the maximum of the model as the paper describes it."
    aic, se = (float(facts.published[f"highschool.ergm.{key}"]) for key in ("aic", "nonzero.se"))
    small, least = nonzero_only_aic(found.observed.ties, found.dyads), 2 / math.sqrt(found.dyads)
    if small < aic and se < least:
        evidence += (
            " Two more signs do not depend on how the covariates were computed. A model with "
            f"nonzero alone has the AIC {small:,.1f}, which is better than the published "
            f"{aic:,.1f}. And with this many pairs, no SE of nonzero can be below {least:.4f}, "
            f"while the paper has {se}."
        )
    evidence += (
        " The paper's estimates come from Markov chains, which move very slowly on a network with "
        "counts this large. We do not have that run, so an early stop is our best guess."
    )
    if all(
        facts.ours.value("highschool", f"ergm.{term}")[0]
        * float(facts.published[f"highschool.ergm.{term}"])
        > 0
        for term in ("nonzero", "sum", "degree", "closure", "match")
    ):
        evidence += " Every coefficient has the same sign in our fit as in the paper."
    return Cause(
        subject,
        "likely",
        "The published fit is not the maximum. Its estimation seems to have stopped early.",
        evidence,
    )


def _triangles(facts: Facts) -> Cause:
    subject = "the ERGM in Table 4 (b)"
    terms = ("nonzero", "sum", "closure")
    b, c = (
        {
            key: Decimal(facts.published[f"{family}.ergm.{key}"])
            for term in terms
            for key in (term, f"{term}.se")
        }
        for family in ("triangles", "both")
    )
    means = [f"{facts.mean('triangles', f'ergm.{term}'):.3f} for {term}" for term in terms]
    evidence = f"Our replicates average {listed(means)}."
    found = facts.implied["triangles"]
    if isinstance(found, Implied) and b["closure"] >= 0:
        # Shared partners then only add ties, so a network without any has the fewest.
        fewest = found.dyads * Counts.of(np.array(float(b["sum"])), float(b["nonzero"])).tied
        most = found.dyads * facts.ours.column("triangles", "density").max()
        evidence += (
            f" The published coefficients imply at least {fewest:.0f} ties on any network of this "
            f"size, and our replicates have at most {most:.0f}."
        )
    if any(b[key] != c[key].quantize(b[key], ROUND_HALF_UP) for key in b):
        return Cause(subject, "unknown", NO_CAUSE, evidence)
    repeat = (
        "In the paper, column (b) has the same entries for nonzero and sum as column (c), and the "
        f"same three standard errors. Its {b['closure']} for closure is what the {c['closure']} of "
        "column (c) rounds to."
    )
    cause = "Column (b) seems to repeat column (c), by a slip in copying."
    return Cause(subject, "likely", cause, f"{repeat} {evidence}")


def _random(facts: Facts) -> Cause:
    evidence = " ".join(
        f"For {term}, the paper has an SE of {facts.published[f'random.ergm.{term}.se']}. Ours "
        f"averages {facts.mean('random', f'ergm.{term}.se'):.3f}, and our estimates vary between "
        f"replicates with an sd of {facts.ours.column('random', f'ergm.{term}').std(ddof=1):.3f}."
        for term in ("closure", "sum")
    )
    return Cause("the ERGM's standard errors in Table 4 (a)", "unknown", NO_CAUSE, evidence)


def _density(facts: Facts) -> Cause:
    subject = "the density of the synthetic networks"
    densities = {name: facts.ours.column(name, "density") for name in ("random", "both")}
    random, both = densities.values()
    evidence = (
        "The paper describes networks (a) and (c) as complete, with a density of 1. With its "
        f"numbers of nodes and edges, the density averages {random.mean():.2f} in (a) and "
        f"{both.mean():.2f} in (c). The highest among our replicates is "
        f"{max(random.max(), both.max()):.2f}."
    )
    if any(values.max() == 1 for values in densities.values()):
        return Cause(subject, "unknown", NO_CAUSE, evidence)
    evidence += (
        " The paper's own Table 4 points the same way: in a complete network, nonzero would have "
        "no finite estimate."
    )
    cause = "So few edges, placed at random, leave some pairs without any."
    return Cause(subject, "shown", cause, evidence)


def _unweighted(facts: Facts) -> Cause:
    subject, keys = "the unweighted statistic on network (b)", ("closure", "closure.se")
    printed = [facts.published[f"triangles.unweighted.{key}"] for key in keys]
    plain, half = (
        [facts.mean("triangles", f"{model}.{key}") for key in keys]
        for model in ("unweighted", "half")
    )
    evidence = (
        "The gHypEG takes the logarithm of the statistic, so a pair without shared partners needs "
        "a rule, which the paper does not give. We add 1 to every value, and get "
        f"{plain[0]:.2f} on average, with an SE of {plain[1]:.2f}. Counting 0 as 0.5 instead "
        f"gives {half[0]:.2f} and {half[1]:.2f}. The paper has {printed[0]} and {printed[1]}."
    )
    for key, value in zip(keys, printed, strict=True):
        low, high = central_range(facts.ours.column("triangles", f"half.{key}"))
        if not low - rounding_of(value) <= float(value) <= high + rounding_of(value):
            return Cause(subject, "unknown", NO_CAUSE, evidence)
    evidence += " Under that second rule, both numbers agree with our replicates."
    cause = "This one fit seems to count no shared partners as 0.5, where we add 1."
    return Cause(subject, "likely", cause, evidence)


def _other(facts: Facts) -> Cause:
    evidence = "It may be chance, or a setting that is not the paper's."
    return Cause("other places", "unknown", NO_CAUSE, evidence)
