"""The pooled test, and the mean excess."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from triadic.core.messages import natural
from triadic.core.network import Array
from triadic.inference.pooling.comparing import compare
from triadic.inference.pooling.each import Resampled
from triadic.models.spec import Spec
from triadic.readers.many.traits import Traits
from triadic.results.pool import DRAWS, Pool
from triadic.results.swaptest import LEVEL
from triadic.statistics.closed import excess_of

TINY = 1e-9  # shares that differ by less are equal
FACTS = ("name", "nodes", "edges", "density", "directed", "closed", "left_out", "warnings")


def pooled(
    networks: Sequence[Resampled],
    spec: Spec,
    nulls: Sequence[str],
    resamples: int,
    seed: int,
    traits: Traits,
) -> Pool:
    # Neither the draws nor the last digits of a sum may depend on the order.
    networks = sorted(networks, key=lambda network: natural(network.name))
    records = [_record(network, traits) for network in networks]
    found = {}
    for null in nulls:
        clusters = defaultdict(list)
        for network, record in zip(networks, records, strict=True):
            if not isinstance(shares := network.shares.get(null, ""), str):
                clusters[record.get("cluster", network.name)].append((shares, record))
        found[null] = _combined(list(clusters.values()), null, seed)
    return Pool(
        spec=spec,
        resamples=resamples,
        seed=seed,
        networks=records,
        nulls=found,
        cluster=traits.cluster,
        versus=compare(records, traits.versus, nulls) if traits.versus else {},
        sharing_nodes=_sharing_nodes(networks),
    )


def _record(network: Resampled, traits: Traits) -> dict[str, Any]:
    record = {key: getattr(network, key) for key in FACTS} | {"warnings": list(network.warnings)}
    if traits.clusters:
        record["cluster"] = traits.clusters[network.name]
    if traits.versus:
        record["trait"] = (traits.values or {}).get(network.name)
    return record | {"nulls": {null: _alone(shares) for null, shares in network.shares.items()}}


def _alone(shares: Sequence[float] | str) -> dict[str, Any]:
    """What one network says of one null. `excess_sd` is the excess's spread under the null."""
    if isinstance(shares, str):
        return dict.fromkeys(("closed", "excess", "excess_sd", "p")) | {"reason": shares}
    observed, null = shares[0], np.array(shares[1:])
    expected = min(float(null.mean()), 1 - TINY)
    return {
        "closed": float(null.mean()),
        "excess": excess_of(observed, expected),
        "excess_sd": float(null.std(ddof=1)) / (1 - expected),
        "p": float(1 + (null >= observed - TINY).sum()) / len(shares),
    }


def _combined(
    clusters: Sequence[Sequence[tuple[Sequence[float], Mapping[str, Any]]]], null: str, seed: int
) -> dict[str, Any]:
    """Each cluster lists its networks' shares, with their records."""
    from scipy.special import stdtrit

    def sizes(shares: Sequence[float], record: Mapping[str, Any]) -> tuple[float, float, float]:
        return shares[0], record["nulls"][null]["closed"], record["nulls"][null]["excess"]

    alone = [record["nulls"][null] for cluster in clusters for _, record in cluster]
    found: dict[str, Any] = {"networks": len(alone), "clusters": len(clusters)}
    found |= dict.fromkeys(("p", "excess", "ci_low", "ci_high", "closed", "observed"))
    found |= dict.fromkeys(("excess_sd", "chance_sd", "rejected_alone"))
    if not clusters:
        return found | {"verdict": "not run"}
    means = np.array([np.mean([sizes(*network) for network in c], axis=0) for c in clusters])
    found["observed"], found["closed"], found["excess"] = means.mean(axis=0).tolist()
    if (size := len(clusters)) > 1:
        reach = float(stdtrit(size - 1, 1 - LEVEL / 2) * means[:, 2].std(ddof=1) / size**0.5)
        found["ci_low"], found["ci_high"] = found["excess"] - reach, found["excess"] + reach
    if len(alone) > 1:
        found["excess_sd"] = float(np.std([each["excess"] for each in alone], ddof=1))
        found["chance_sd"] = float(np.mean([each["excess_sd"] ** 2 for each in alone]) ** 0.5)
    found["rejected_alone"] = sum(each["p"] <= LEVEL for each in alone)
    found["p"], least = pooled_p([[shares for shares, _ in cluster] for cluster in clusters], seed)
    verdict = "significant" if found["p"] <= LEVEL else "not significant"
    return found | {"verdict": "no power" if least > LEVEL else verdict}


def pooled_p(clusters: Sequence[Sequence[Sequence[float]]], seed: int) -> tuple[float, float]:
    """The p of the summed scores, and the least that it could have been.

    Under the null, a network's observed score is any of its R + 1 scores with equal chance. How the
    networks of a cluster depend on one another is unknown. So they all draw the same rank, which
    gives their mean the widest spread that it can have.
    """
    rng = np.random.default_rng(np.random.SeedSequence(seed, spawn_key=[2]))
    observed, highest, drawn = 0.0, 0.0, np.zeros(DRAWS)
    for cluster in clusters:
        scores = np.array(list(map(_standardised, cluster)))
        ranked = np.sort(scores, axis=1).mean(axis=0)
        observed, highest = observed + scores[:, 0].mean(), highest + ranked[-1]
        drawn += ranked[rng.integers(len(ranked), size=DRAWS)]
    p, least = ((1 + int((drawn >= v - TINY).sum())) / (1 + DRAWS) for v in (observed, highest))
    return p, least


def _standardised(shares: Sequence[float]) -> Array:
    values = np.array(shares)
    return (values - values.mean()) / values.std() if values.std() > TINY else 0 * values


def _sharing_nodes(networks: Sequence[Resampled]) -> int:
    """How many networks have most of their nodes' names in common with others."""
    seen = Counter(name for network in networks for name in network.sketch)
    return sum(2 * sum(seen[name] > 1 for name in n.sketch) > len(n.sketch) for n in networks)
