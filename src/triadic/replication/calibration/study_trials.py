"""Drawing one study of many networks and pooling it."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from triadic.core.network import Network
from triadic.inference.montecarlo import Resampling
from triadic.inference.pooling.combining import pooled
from triadic.inference.pooling.each import resampled
from triadic.models.spec import Spec
from triadic.readers.many.traits import Traits
from triadic.replication.calibration.families import draw, grown
from triadic.replication.calibration.scenarios import Independent, Nearby
from triadic.replication.calibration.studies import STUDIES, Kind
from triadic.replication.networks import generator
from triadic.results.pool import Contrast, PooledNull
from triadic.statistics.cost import MAX_WORK

RESAMPLES = 39


def study_trial(name: str, null: str, seed: int, index: int) -> dict[str, Any]:
    """Draw one study and pool it. With a comparison, `p` and the interval are the comparison's."""
    study, rng = STUDIES[name], generator(seed, f"pool {name}", index)
    test = Resampling(RESAMPLES, int(rng.integers(2**62)))
    spec = Spec(covariates=study.covariates)
    networks, clusters, values = [], {}, {}
    for k, kind in enumerate(study.kinds):
        for colony in range(kind.number):
            for day, net in enumerate(_days(kind, rng)):
                key = f"{k} {colony} {day}"
                networks.append(resampled(key, net, spec, [null], test, MAX_WORK))
                clusters[key] = f"{k} {colony}"
                values[key] = str(k) if study.versus == "kind" else float(net.n)
    cluster = ("colony", clusters) if study.clustered else (None, None)
    traits = Traits(cluster[0], study.versus, cluster[1], values)
    pool = pooled(networks, spec, [null], RESAMPLES, test.seed, traits)
    row: dict[str, Any] = {"study": name, "null": null, "index": index}
    found: PooledNull | Contrast
    if pool.comparison:
        compared = pool.comparison.nulls[null]
        found = compared.contrasts[0]
        row |= {"warned": pool.comparison.confounded, "p": compared.p, "excess": found.estimate}
    else:
        found = pool.nulls[null]
        if found.rejected_alone is not None:
            row["alone"] = found.rejected_alone / found.networks
        row |= {"p": found.p, "excess": found.excess}
    return row | {"ci_low": found.ci_low, "ci_high": found.ci_high}


def _days(kind: Kind, rng: np.random.Generator) -> Iterator[Network]:
    """The edges of all days are drawn together, and then each falls on one day, or on most."""
    n = int(rng.integers(*kind.nodes, endpoint=True))
    mean = (1 / kind.kept if kind.kept else kind.days) * kind.strength / (n - 1)
    blocks = (kind.blocks,) * bool(kind.blocks)
    plain = Independent(n, mean, kind.shape, 0.5, blocks, reach=kind.reach)
    whole = draw(Nearby(n, kind.law, "flat", mean) if kind.law else plain, rng)
    source, target, count = whole.edges()
    if kind.kept:
        days = rng.binomial(count, kind.kept, (kind.days, len(count)))
    else:
        days = rng.multinomial(count, np.full(kind.days, 1 / kind.days)).T
    for counts in days:
        net = whole.with_edges(source, target, counts)
        yield grown(net, round(kind.introductions * n), rng)
