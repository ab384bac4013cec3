"""The pooled test, and the mean excess."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from triadic.core.messages import natural
from triadic.core.network import Array
from triadic.core.notes import Note
from triadic.inference.pooling.comparing import compare
from triadic.inference.pooling.each import Resampled
from triadic.inference.pooling.guards import require_groups
from triadic.models.spec import Spec
from triadic.readers.many.traits import Traits
from triadic.results.pool import DRAWS, NetworkNull, PoolData, PooledNetwork, PooledNull
from triadic.results.verdicts import LEVEL, Outcome
from triadic.statistics.closed import excess_of

TINY = 1e-9  # shares that differ by less are equal


def pooled(
    networks: Sequence[Resampled],
    spec: Spec,
    nulls: Sequence[str],
    resamples: int,
    seed: int,
    traits: Traits,
) -> PoolData:
    # Neither the draws nor the last digits of a sum may depend on the order.
    networks = sorted(networks, key=lambda network: natural(network.name))
    caveats = [list(map(Note.from_dict, n.caveats)) for n in networks if not n.left_out]
    require_groups(caveats)
    if caveats and all(any(note.kind == "exposure" for note in notes) for notes in caveats):
        spec = replace(spec, exposure=True)  # saved networks bring their own
    records = [_pooled_network(network, traits) for network in networks]
    found = {}
    for null in nulls:
        clusters = defaultdict(list)
        for network, record in zip(networks, records, strict=True):
            if not isinstance(shares := network.shares.get(null, ""), str):
                clusters[record.cluster or network.name].append(shares)
        found[null] = _combined(list(clusters.values()), seed)
    return PoolData(
        spec=spec,
        resamples=resamples,
        seed=seed,
        networks=records,
        nulls=found,
        cluster=traits.cluster,
        comparison=compare(records, traits.versus, nulls) if traits.versus else None,
        sharing_nodes=_sharing_nodes(networks),
    )


def _pooled_network(network: Resampled, traits: Traits) -> PooledNetwork:
    facts = dict(vars(network), warnings=list(network.warnings))
    facts["caveats"] = list(network.caveats) or None
    if network.is_unreadable:
        facts["left_out"] = f"It cannot be read: {network.left_out}"
    if traits.clusters:
        facts["cluster"] = traits.clusters[network.name]
    if traits.versus:
        facts["trait"] = (traits.values or {}).get(network.name)
    nulls = {null: _alone(shares) for null, shares in network.shares.items()}
    return PooledNetwork.from_dict(facts | {"nulls": nulls})


def _alone(shares: Sequence[float] | str) -> NetworkNull:
    if isinstance(shares, str):
        return NetworkNull(reason=shares)
    observed, null = shares[0], np.array(shares[1:])
    expected = min(float(null.mean()), 1 - TINY)
    return NetworkNull(
        expected_closed=float(null.mean()),
        excess=excess_of(observed, expected),
        excess_sd=float(null.std(ddof=1)) / (1 - expected),
        p=float(1 + (null >= observed - TINY).sum()) / len(shares),
    )


def _combined(clusters: Sequence[Sequence[Sequence[float]]], seed: int) -> PooledNull:
    """Each cluster lists its networks' shares: the observed one, then those of the resamples."""
    from scipy.special import stdtrit

    def row(shares: Sequence[float]) -> list[float | None]:
        null = _alone(shares)
        return [shares[0], null.expected_closed, null.excess, null.excess_sd, null.p]

    if not clusters:
        return PooledNull(networks=0, clusters=0, verdict="not run")
    tables = [np.array(list(map(row, cluster)), float) for cluster in clusters]
    _, _, excesses, chance, p_alone = np.concatenate(tables).T
    means = np.array([table[:, :3].mean(axis=0) for table in tables])
    observed, expected, excess = means.mean(axis=0).tolist()
    reach, size, has_spread = None, len(clusters), len(excesses) > 1
    if size > 1:
        reach = float(stdtrit(size - 1, 1 - LEVEL / 2) * means[:, 2].std(ddof=1) / size**0.5)
    p, least = pooled_p(clusters, seed)
    outcome: Outcome = "significant" if p <= LEVEL else "not significant"
    return PooledNull(
        networks=len(excesses),
        clusters=size,
        p=p,
        excess=excess,
        ci_low=None if reach is None else excess - reach,
        ci_high=None if reach is None else excess + reach,
        expected_closed=expected,
        observed=observed,
        excess_sd=float(excesses.std(ddof=1)) if has_spread else None,
        chance_sd=float(np.mean(chance**2) ** 0.5) if has_spread else None,
        rejected_alone=int((p_alone <= LEVEL).sum()),
        verdict="no power" if least > LEVEL else outcome,
    )


def pooled_p(clusters: Sequence[Sequence[Sequence[float]]], seed: int) -> tuple[float, float]:
    """The p of the summed scores, and the least that it could have been.

    Under the null, a network's observed score is any of its R + 1 scores with equal chance. How the
    networks of a cluster depend on one another is unknown. So they all draw the same rank, which
    gives their mean the widest spread that it can have, though not always the heaviest tail.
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
