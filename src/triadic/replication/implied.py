"""What the published ERGM coefficients imply for a network, beside what ours imply.

The published values are only what is compared here. No estimate is computed from them.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from triadic.core.network import Array, Network
from triadic.errors import TriadicError
from triadic.models.likelihoods.ergm import expected_statistics, log_likelihood
from triadic.models.table.design import Design
from triadic.models.table.dyads import DyadTable
from triadic.replication.printed import printed_coefficients, rounding_of
from triadic.results.fit import FitData
from triadic.results.saved import NotRun
from triadic.views.fits import not_run_notes
from triadic.views.layout.table import Bold, Table, number

NOTES = (
    "A tie is a pair with at least one edge. At a maximum of the likelihood, the model implies "
    "exactly the observed numbers of ties and edges. The log-likelihood is relative to the "
    "Poisson reference, and higher is better.",
    "The paper prints its coefficients rounded. The lowest and the highest are what they imply "
    "with every one of them moved down, or up, by half a unit of its last digit.",
    "We do not have the paper's three synthetic networks, so we use our first of each family. "
    "Small gaps are to be expected there.",
)


class Size(NamedTuple):
    ties: float
    edges: float


@dataclass(frozen=True)
class Implied:
    dyads: int
    observed: Size
    ours: Size
    published: Size
    lowest: Size
    highest: Size
    our_loglik: float
    published_loglik: float

    @property
    def allows_observed(self) -> bool:
        """If not, no coefficients that round to the published ones are the maximum."""
        return self.lowest.edges <= self.observed.edges <= self.highest.edges


def implied_by(
    published: Mapping[str, str], subject: str, fit: FitData, net: Network
) -> Implied | NotRun:
    """No covariate of the paper is negative, so ties and edges rise with every coefficient."""
    printed = printed_coefficients(published, subject, fit.names)
    if printed is None:
        return NotRun("The configured model does not have the paper's terms.")
    theta, rounding = np.array(printed, float), np.array(list(map(rounding_of, printed)))
    table = DyadTable(net, Design(net, fit.spec))

    def size(at: Array) -> Size:
        return Size(*expected_statistics(table, at)[:2].tolist())

    try:
        return Implied(
            dyads=table.design.scope.dyads,
            observed=Size(table.counted.ties, table.counted.m),
            ours=size(fit.estimate),
            published=size(theta),
            lowest=size(theta - rounding),
            highest=size(theta + rounding),
            our_loglik=fit.loglik,
            published_loglik=log_likelihood(table, theta)[0],
        )
    except TriadicError:
        return NotRun("On this network, the published coefficients imply too many edges to count.")


def implied_table(found: Mapping[str, Implied | NotRun]) -> Table:
    """`found` is by the networks' titles."""
    rows: list[list[str]] = []
    records: list[dict[str, Any]] = []
    for title, each in found.items():
        if isinstance(each, NotRun):
            rows.append([Bold(title), "not run", "", ""])
            records.append({"network": title, "source": f"not run: {each.reason}"})
            continue
        rows.append([Bold(title), "", "", ""])
        for source, size, loglik in (
            ("observed", each.observed, None),
            ("our coefficients", each.ours, each.our_loglik),
            ("published", each.published, each.published_loglik),
            ("published, lowest", each.lowest, None),
            ("published, highest", each.highest, None),
        ):
            rows.append([source, *(number(value, 0) for value in size), number(loglik, 1)])
            records.append({"network": title, "source": source, **size._asdict(), "loglik": loglik})
    header = ["network", "ties", "edges", "log-likelihood"]
    notes = [*NOTES, *not_run_notes(found)]
    return Table(
        "The ties and edges that the ERGM's coefficients imply", header, rows, records, notes
    )
