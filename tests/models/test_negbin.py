import numpy as np
import pytest
from hypothesis import given
from scipy import optimize, stats
from support import networks
from threadpoolctl import ThreadpoolController

from triadic.core.network import Attribute, Network
from triadic.models.spec import Spec
from triadic.models.table.design import Design
from triadic.models.tilts import negbin
from triadic.models.tilts.pairs import Pairs


@given(networks(least=5, most=8, attributes=1))
def test_the_likelihood_is_scipys_and_the_gradient_its_slope(net):
    pairs = Pairs.of(net, Design(net, Spec(match=list(net.attributes))).held)
    rng = np.random.default_rng(1)
    shapes = negbin.guess(pairs, np.zeros((net.n, 2)))
    at = rng.normal(0, 0.5, len(shapes.flat()))

    def truth(flat):
        log_shape, slopes, classes, effects, u = shapes.filled(flat)
        i, j, r = pairs.source, pairs.target, np.exp(log_shape[0])
        distance = np.sqrt(((u[i] - u[j]) ** 2).sum(axis=1) + 0.25)
        mean = np.exp(effects[i] + effects[-net.n :][j] + pairs.x @ slopes + classes - distance)
        return stats.nbinom.logpmf(pairs.counts, r, r / (r + mean)) @ pairs.weight

    pairs = pairs._replace(
        weight=np.where(pairs.counts > 0, 1, rng.uniform(1, 9, len(pairs.counts)))
    )
    likelihood, step = negbin._Likelihood(pairs), rng.normal(0, 1e-5, len(at))
    gradient = likelihood.at(shapes.filled(at))[1].flat()
    values = [likelihood.at(shapes.filled(flat))[0] for flat in (at, 0 * at)]
    assert values[0] - values[1] == pytest.approx(truth(at) - truth(0 * at))
    assert 2 * gradient @ step == pytest.approx(truth(at + step) - truth(at - step), abs=1e-9)


def test_the_fit_recovers_the_shape_and_the_slope():
    rng, (i, j) = np.random.default_rng(2), np.triu_indices(150, 1)
    age = rng.integers(20, 60, 150)
    gap = np.abs(age[i] - age[j])
    counts = rng.poisson(5 * np.exp(-0.1 * gap) * rng.gamma(0.3, 1 / 0.3, len(i)))
    net = Network.from_edges(150, i, j, counts, attributes={"age": Attribute.of(map(str, age))})
    found = negbin.fit(Pairs.of(net, Design(net, Spec(absdiff="age")).held))
    assert np.exp(found.log_shape[0]) == pytest.approx(0.3, rel=0.1)
    assert found.slopes[0] / gap.std() == pytest.approx(-0.1, rel=0.1)


def test_a_fit_limits_blas_on_its_own_thread(karate, monkeypatch):
    """MKL's limit holds only for the thread that sets it, so the caller's is not enough."""
    minimize, limits = optimize.minimize, []

    def watched(*arguments, **options):
        limits.extend(each["num_threads"] for each in blas.info())
        return minimize(*arguments, **options)

    blas = ThreadpoolController().select(user_api="blas")
    if not blas.info():
        pytest.skip("threadpoolctl cannot control this BLAS")
    monkeypatch.setattr(optimize, "minimize", watched)
    with blas.limit(limits=2):
        negbin.fit(Pairs.of(karate, Design(karate, Spec()).held), passes=1)
    assert set(limits) == {1}
