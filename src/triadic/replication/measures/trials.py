"""Ranking every measure of one network among the same shuffles."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from triadic.core.network import Network
from triadic.errors import FitError
from triadic.inference.fitting import fit_network
from triadic.inference.montecarlo import Prepared, Resampling
from triadic.models.spec import Spec
from triadic.replication.calibration.families import draw
from triadic.replication.measures.cells import CELLS
from triadic.replication.measures.rivals import RIVALS
from triadic.replication.networks import generator
from triadic.statistics.cost import Resources

# The paper's coefficients of closure.
PAPERS: dict[str, dict[str, Any]] = {
    "WSP in the gHypEG": {},
    "WSP in the ERGM": {"model": "ergm"},
    "unweighted, in the gHypEG": {"unweighted": True},
}
MEASURES = [*PAPERS, *RIVALS]


def ranked(net: Network, match: list[str], test: Resampling) -> list[dict[str, Any]]:
    """A row for each measure. A coefficient that has no maximum has no p."""
    attributes = {name: net.attribute(name) for name in match}
    net = Network.from_edges(net.nodes, *net.edges(), attributes=attributes)
    terms, fits = Spec(match=tuple(match)), {}
    for title, model in PAPERS.items():
        with suppress(FitError):
            fits[title] = fit_network(net, replace(terms, **model), threads=1)
    resources, rivals = Resources(threads=1, quiet=True), [*RIVALS.values()]
    null = Prepared.of(net, [*fits.values()], resources, rivals, terms).resample(test)
    rows: dict[str, dict[str, Any]]
    rows = {title: {"measure": title, "p": None, "verdict": "not run"} for title in MEASURES}
    for index, title in enumerate([*fits, *RIVALS]):
        se = fits[title].coefficients["closure"].se if title in fits else null.scale(index)
        found = null.rank(se, index)
        rows[title] |= {"p": found.p, "verdict": found.verdict}
    return [row | {"resamples": test.resamples} for row in rows.values()]


def trial(
    cell: str, seed: int, index: int, resamples: int, steps: int | None
) -> list[dict[str, Any]]:
    rng = generator(seed, f"measures {cell}", index)
    net, test = (
        draw(CELLS[cell].source, rng),
        Resampling(resamples, int(rng.integers(2**62)), steps),
    )
    return [{"cell": cell, "network": index} | row for row in ranked(net, [], test)]
