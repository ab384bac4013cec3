"""Drawing one network of a scenario and testing it."""

from dataclasses import replace
from typing import Any

import numpy as np

from triadic.core.network import Attribute, Network
from triadic.core.nulls import DEFAULT_RESAMPLES, NULLS
from triadic.errors import FitError
from triadic.inference.explaining import against_each_null
from triadic.inference.fitting import fit_network, with_robust, with_test
from triadic.inference.montecarlo import Resampling, resample
from triadic.inference.ratios import ratios_of
from triadic.models.spec import Spec
from triadic.models.terms import terms_of
from triadic.replication.calibration.families import draw
from triadic.replication.calibration.scenarios import CROWD_LOG_RATIOS, SCENARIOS
from triadic.replication.calibration.twins import twin
from triadic.replication.networks import generator
from triadic.results.explanation import ExplanationData, NullResult
from triadic.results.ratio import NUMBERS
from triadic.statistics.cost import Resources

Row = dict[str, Any]
ERRORS = ("estimate", "se", "p", "robust_se", "robust_p", "robust_ci_low", "robust_ci_high")


def trial(name: str, seed: int, index: int, resamples: int, steps: int | None) -> list[Row]:
    """The rows of one network. One whose fit has no maximum gets empty cells."""
    scenario, rng = SCENARIOS[name], generator(seed, f"calibration {name}", index)
    net, spec = draw(scenario.source, rng), Spec.among(scenario.model)
    test = Resampling.of(
        None if scenario.kind == "large" else resamples, int(rng.integers(2**62)), steps
    )
    if scenario.stops:
        test = replace(test, resamples=DEFAULT_RESAMPLES, stop_above=0)
    if scenario.kind == "coverage":
        rows = _errors(net, spec, ["closure", "match:block0"])
    elif scenario.kind == "ratio":
        models = {"ratio": spec.companion, "degree": spec, "fitted": replace(spec, xi="fitted")}
        term = terms_of(net, spec)[-1].label
        rows = [{"model": key} | _errors(net, each, [term])[0] for key, each in models.items()]
    elif scenario.kind in ("given", "rarer", "uneven"):
        rows = [_first_null(net, spec, test)]
    elif scenario.kind == "interval":
        rows = _errors(net, spec.companion, list(CROWD_LOG_RATIOS))
    elif scenario.kind == "trait":
        found = ratios_of(net, spec, True, Resources(threads=1, quiet=True))
        rows = [
            {key: getattr(r, key) for key in ("term", *NUMBERS)} for r in found if r.is_of_trait
        ]
    elif scenario.kind == "gaps":
        rows = [_first_null(net, spec, test)]
        if scenario.truth is not None:
            rows[0] |= _errors(net, spec.companion, [terms_of(net, spec)[-1].label])[0]
    elif scenario.kind in ("nulls", "beyond", "large", "laws", "every"):
        rows = [_each_null(net, spec, test)]
    else:
        specs = {"weighted": spec}
        if isinstance(scenario.source, dict):
            specs["unweighted"] = replace(spec, unweighted=True)
        rows = _swap_test(net, specs, test)
    return [{"scenario": name, "network": index} | row for row in rows]


def coin_flip(net: Network, name: str, seed: int, index: int) -> Row:
    """The errors of homophily on an attribute that is drawn at random."""
    sides = generator(seed, f"coin {name}", index).integers(2, size=net.n)
    flipped = replace(net, attributes={"coin": Attribute(np.asarray(sides), ["heads", "tails"])})
    (row,) = _errors(flipped, Spec(match=("coin",)), ["match:coin"])
    return {"scenario": name, "network": index} | row


def twin_trial(
    net: Network, name: str, seed: int, index: int, resamples: int, steps: int | None
) -> Row:
    """The first null, on a twin of a real network."""
    rng = generator(seed, f"twin {name}", index)
    test = Resampling(resamples, int(rng.integers(2**62)), steps)
    return {"scenario": name, "network": index} | _first_null(twin(net, rng), Spec(), test)


def _swap_test(net: Network, specs: dict[str, Spec], test: Resampling) -> list[Row]:
    rows: dict[str, Row] = {}
    fits = {}
    for statistic, spec in specs.items():
        rows[statistic] = {"statistic": statistic}
        rows[statistic] |= dict.fromkeys(("closure", "wald_p", "swap_p", "moved"))
        try:
            fits[statistic] = fit_network(net, spec)
        except FitError:
            continue
    if fits:
        null = resample(net, list(fits.values()), test, threads=1, quiet=True)
        for model, (statistic, fit) in enumerate(fits.items()):
            found = with_test(fit, null, model).test
            assert found is not None
            closure = fit.coefficients["closure"]
            rows[statistic] |= {"closure": closure.estimate, "wald_p": closure.p}
            rows[statistic] |= {"swap_p": found.p, "moved": found.moved}
    return list(rows.values())


def _errors(net: Network, spec: Spec, names: list[str]) -> list[Row]:
    try:
        terms = with_robust(fit_network(net, spec), True, threads=1).terms
    except FitError:
        terms = {}
    return [
        {"term": name} | {key: terms.get(name, {}).get(key) for key in ERRORS} for name in names
    ]


def _first_null(net: Network, spec: Spec, test: Resampling) -> Row:
    try:
        fit = fit_network(net, spec)
    except FitError:
        return {"terms": None, "outcome": "not run", "rarer": False}
    resamples = resample(net, [fit], test, threads=1, quiet=True)
    null = ExplanationData.of(fit, net, {"terms": resamples}).nulls["terms"]
    assert isinstance(null, NullResult)
    return {"terms": null.p, "outcome": null.verdict, "rarer": null.is_below}


def _each_null(net: Network, spec: Spec, test: Resampling) -> Row:
    try:
        fit = fit_network(net, spec)
    except FitError:
        return dict.fromkeys([*NULLS, "verdict"])
    outcomes = dict(against_each_null(net, fit, test, Resources(threads=1, quiet=True)))
    found = ExplanationData.of(fit, net, outcomes)
    return {name: null.p for name, null in found.nulls.items()} | {"verdict": found.decision.name}
