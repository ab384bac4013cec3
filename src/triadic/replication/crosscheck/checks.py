"""What we ask of ergm.count. Each check gives one row per term."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from triadic.core.network import Array, Network
from triadic.errors import NotRunError
from triadic.models.likelihoods.ergm import sufficient_statistics
from triadic.models.scope import Scope
from triadic.models.spec import Spec
from triadic.models.table.design import Design
from triadic.models.table.dyads import DyadTable
from triadic.replication.crosscheck.chains import chains_for, mean_and_error
from triadic.replication.crosscheck.runner import R, call_r
from triadic.results.fit import FitData, prediction_of

Row = dict[str, Any]
MULTIPLE = 4  # Monte Carlo errors; a correct term fails by chance about once in 1,000
BATCHES, CONTROL_BATCHES = 25, 10  # of simulated networks; a gap needs fewer to show


def check_statistics(r: R, fit: FitData, budget: float) -> list[Row]:
    """R's summary() must equal our sufficient statistics: exactly, where those are whole."""
    ours = _statistics(fit)
    reply = call_r(r, _request(fit, "statistics"), budget)
    for index, theirs in enumerate(reply.get("value", ())):
        # A sum of fractions depends on its order, in the last digits.
        if isinstance(ours[index], float) and math.isclose(ours[index], theirs, rel_tol=1e-11):
            reply["value"][index] = ours[index]
    return judge("statistics", list(fit.terms), ours, reply | {"error": [0] * len(ours)})


def check_estimate(r: R, fit: FitData, seed: int, budget: float) -> list[Row]:
    """ergm() starts from its own initial values and never sees our estimate."""
    reply = call_r(r, _request(fit, "estimate") | {"seed": seed}, budget)
    return judge("estimate", list(fit.terms), fit.estimate.tolist(), reply)


def check_simulation(
    r: R, fit: FitData, seed: int, budget: float, batches: int = BATCHES
) -> list[Row]:
    """At a maximum, and only there, the simulated statistics centre on the observed ones."""
    ours, chains = _statistics(fit), chains_for(prediction_of(fit), fit.estimate, batches)
    reply = call_r(r, _request(fit, "simulation") | {"seed": seed, "chains": chains}, budget)
    if "value" in reply:
        mean, error = mean_and_error(reply["value"], len(chains), batches)
        reply |= {"value": mean.tolist(), "error": error.tolist()}
    return judge("simulation from our estimate", list(fit.terms), ours, reply)


def check_controls(
    r: R, fit: FitData, published: Array | None, seed: int, budget: float
) -> list[Row]:
    """The simulation again, at coefficients that it should refuse. `control` names them.

    A chain that stays near the observed network passes at any coefficients. Its ties are the
    slowest to move, so the coefficient that is changed is theirs.
    """
    moved = fit.estimate.copy()
    moved[0] += fit.coefficients["nonzero"].se
    controls = {"ours, with nonzero one SE higher": moved, "published": published}
    return [
        row | {"control": name}
        for name, theta in controls.items()
        if theta is not None
        for row in check_simulation(r, replace(fit, estimate=theta), seed, budget, CONTROL_BATCHES)
    ]


def path_of(r: R, fit: FitData, seed: int, iterations: int, budget: float) -> Array:
    """ergm()'s coefficients at its own start, and after each iteration."""
    reply = call_r(r, _request(fit, "path") | {"seed": seed, "iterations": iterations}, budget)
    if trouble := _trouble("path", reply | {"error": []}):
        raise NotRunError(f"{trouble[1].rstrip('.')}.")
    return np.reshape(reply["value"], (-1, len(fit.names)))


def judge(check: str, terms: Sequence[str], ours: Sequence[float], reply: Row) -> list[Row]:
    trouble = _trouble(check, reply)
    rows = []
    for index, (term, native) in enumerate(zip(terms, ours, strict=True)):
        row = {"check": check, "term": term, "native": native, "versions": reply.get("versions")}
        if trouble:
            rows.append(row | dict(zip(("status", "reason"), trouble, strict=True)))
            continue
        theirs, error = reply["value"][index], reply["error"][index]
        gap = abs(theirs - native)
        reason = "unequal" if gap else "equal"
        if error:
            reason = f"{gap / error:.1f} Monte Carlo errors apart; {MULTIPLE} are allowed"
        status = "agrees" if gap <= MULTIPLE * error else "disagrees"
        rows.append(
            row | {"ergm_count": theirs, "mc_error": error, "status": status, "reason": reason}
        )
    return rows


def _trouble(check: str, reply: Row) -> tuple[str, str] | None:
    unfinished = "not converged" if check == "estimate" else "not run"
    if "unavailable" in reply:
        return "not run", f"rpy2 or ergm.count does not load ({reply['unavailable']})"
    if "timeout" in reply:
        return unfinished, reply["timeout"]
    if "failed" in reply:
        return unfinished, f"R stopped: {reply['failed']}"
    if not all(reply.get("converged", [True])):
        return unfinished, "ergm reports that it did not converge"
    if not np.isfinite([*reply["value"], *reply["error"]]).all():
        return unfinished, "ergm gave no finite value and error"
    return None


def _network(fit: FitData) -> Network:
    assert fit.network is not None
    spec = fit.spec
    papers = Spec("ergm", match=spec.match, degree=spec.degree, covariates=spec.covariates)
    if fit.directed or spec.unweighted or fit.names != Design(fit.network, papers).names:
        raise NotRunError("The cross-check covers the paper's undirected, weighted model only.")
    return fit.network


def _statistics(fit: FitData) -> list[float]:
    net = _network(fit)
    return sufficient_statistics(DyadTable(net, Design(net, fit.spec)))


def _request(fit: FitData, function: str) -> Row:
    net = _network(fit)
    groupings = Design(net, fit.spec).held.within.values()
    groups = [group for grouping in groupings for group in grouping.tolist()]
    counts = [column.tolist() for column in net.edges()]
    data = {"n": net.n, "counts": counts, "groups": groups, "degree": fit.spec.degree}
    return {"function": function, **data, "pairs": _pairs(net, fit.spec)}


def _pairs(net: Network, spec: Spec) -> Row:
    """What is known of the dyads. R takes the log of the exposure itself."""
    scope, (source, target) = Scope.of(net, spec), np.triu_indices(net.n, 1)
    inside = scope.holds(source, target)
    source, target = source[inside], target[inside]

    def listed(values: Array) -> list[list[Any]]:
        return [source.tolist(), target.tolist(), values.tolist()]

    found: Row = {
        "covariates": [listed(net.covariates[name].at(source, target)) for name in spec.covariates]
    }
    if scope.has_exposure:
        found["exposure"] = listed(scope.listed.at(source, target))
    if scope.is_partial:
        found["free"] = listed(np.ones(len(source)))
    return found
