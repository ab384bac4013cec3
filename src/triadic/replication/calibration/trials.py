"""Drawing one network of a scenario and testing it."""

from dataclasses import replace
from typing import Any

import numpy as np

from triadic.core.network import Attribute, Network
from triadic.errors import FitError
from triadic.inference.fitting import fit_network, with_test
from triadic.inference.montecarlo import Trial, resample
from triadic.models.spec import Spec
from triadic.replication.calibration.scenarios import SCENARIOS, Null
from triadic.replication.networks import Family, all_dyads, generator

WITHIN = 8


def draw_null(null: Null, rng: np.random.Generator) -> Network:
    i, j = all_dyads(null.nodes)
    pairs = len(i)
    sending = receiving = rng.lognormal(0, null.sigma, null.nodes)
    if null.directed:
        i, j, receiving = np.r_[i, j], np.r_[j, i], rng.lognormal(0, null.sigma, null.nodes)
    mean = sending[i] * receiving[j]
    attributes = {}
    for index, blocks in enumerate(null.blocks):
        block = rng.permutation(null.nodes) % blocks
        attributes[f"block{index}"] = Attribute(block, list(map(str, range(blocks))))
        mean *= np.where(block[i] == block[j], WITHIN, 1)
    mean *= null.mean / mean.mean()
    if null.shape:
        bursts = rng.gamma(null.shape, 1 / null.shape, pairs if null.mutual else len(mean))
        mean *= np.resize(bursts, len(mean))
    return Network.from_edges(null.nodes, i, j, rng.poisson(mean), null.directed, attributes)


def trial(
    name: str, seed: int, index: int, resamples: int, steps: int | None
) -> list[dict[str, Any]]:
    """One row per statistic. A network whose fit has no maximum gets empty cells."""
    scenario, rng = SCENARIOS[name], generator(seed, f"calibration {name}", index)
    specs = {"weighted": Spec(**scenario.model)}
    if isinstance(scenario.source, Null):
        net = draw_null(scenario.source, rng)
    else:
        net = Family(**scenario.source).draw(rng)
        specs["unweighted"] = replace(specs["weighted"], unweighted=True)
    rows: dict[str, dict[str, Any]] = {}
    fits = {}
    for statistic, spec in specs.items():
        rows[statistic] = {"scenario": name, "network": index, "statistic": statistic}
        rows[statistic] |= dict.fromkeys(("closure", "wald_p", "swap_p", "moved"))
        try:
            fits[statistic] = fit_network(net, spec)
        except FitError:
            continue
    if fits:
        chain = Trial(resamples, int(rng.integers(2**62)), steps)
        null = resample(net, list(fits.values()), chain, threads=1, quiet=True)
        for model, (statistic, fit) in enumerate(fits.items()):
            test = with_test(fit, null, model).test
            assert test is not None
            closure = fit.terms["closure"]
            rows[statistic] |= {"closure": closure["estimate"], "wald_p": closure["p"]}
            rows[statistic] |= {"swap_p": test.p, "moved": test.moved}
    return list(rows.values())
