from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import as_rows, history, pair_dummies, panel_of, poisson_regression, same

from triadic.errors import FitError
from triadic.models.lagged import blocks
from triadic.models.lagged.likelihood import estimate
from triadic.models.lagged.table import LaggedDesign, LaggedTable
from triadic.models.spec import Spec


def lagged(counts, spec=None, directed=False, order=None, threads=1):
    design = LaggedDesign(panel_of(counts, directed), spec or Spec())
    return estimate(
        LaggedTable(design, np.arange(len(counts)) if order is None else order, threads)
    )


def dense_regression(counts, net, spec, names, known=True):
    """A Poisson regression with an intercept per window, built from the definitions."""
    legs = counts > 0 if spec.unweighted else counts
    back = legs.transpose(0, 2, 1)
    one = legs if spec.closure in ("otp", "osp") else back  # from i to h
    two = legs if spec.closure in ("otp", "isp") else back  # from h to j
    shared = np.minimum(one[:, :, :, None], two[:, None]).sum(axis=2)
    sent, received, nodes = counts.sum(axis=2), counts.sum(axis=1), np.arange(net.n)
    lasting = pair_dummies(net, "team") | {
        "match:team": np.log(spec.match_base) * same(net, "team"),
        "absdiff:age": np.abs(nodes[:, None] % 7 - nodes % 7),
        "covariate:near": np.cos(np.outer(nodes, nodes)),
    }

    def ends(out, into):
        return np.log1p(out)[:, None] + np.log1p(into)

    y, x, offset = [], [], []
    for t in range(1, len(counts)):
        rest = [u for u in range(len(counts)) if u not in (t - 1, t)]
        columns = lasting | {
            "closure": np.log1p(shared[t - 1]),
            "inertia": np.log1p(counts[t - 1]),
            "reciprocity": np.log1p(counts[t - 1].T),
            "usual:closure": np.log1p(shared[rest].sum(axis=0)),
            "usual:count": np.log1p(counts[rest].sum(axis=0)),
            "usual:reciprocity": np.log1p(counts[rest].sum(axis=0).T),
            "activity:before": ends(sent[t - 1], received[t - 1]),
            "activity:now": ends(sent[t], received[t]),
            "activity:usual": ends(sent[rest].sum(axis=0), received[rest].sum(axis=0)),
            "partners:before": ends((one[t - 1] > 0).sum(axis=1), (two[t - 1] > 0).sum(axis=0)),
        }
        xi = np.outer(sent[t], received[t])
        rows = (xi > 0) & (nodes[:, None] != nodes if net.directed else nodes[:, None] < nodes)
        rows &= known
        intercepts = np.tile(np.arange(1, len(counts)) == t, (rows.sum(), 1))
        x.append(np.column_stack([*(columns[name][rows] for name in names), intercepts]))
        y.append(counts[t][rows])
        offset.append(np.log(xi[rows]))
    theta, se, _ = poisson_regression(*map(np.concatenate, (y, x, offset)))
    return theta[: len(names)], se[: len(names)]


@settings(max_examples=40)
@given(st.integers(0, 2**32), st.integers(2, 6), st.booleans(), st.data())
def test_the_fit_is_a_dense_poisson_regression(seed, windows, directed, data):
    terms = [{}, {"match": "team", "match_base": 10}, {"mix": "team"}]
    terms += [{"absdiff": "age", "covariates": "near"}]
    spec = Spec(
        closure=data.draw(st.sampled_from(["otp", "itp", "osp", "isp"])) if directed else "otp",
        unweighted=data.draw(st.booleans()),
        reciprocity=directed and data.draw(st.booleans()),
        **data.draw(st.sampled_from(terms)),
    )
    scale = data.draw(st.sampled_from([1, 3000]))
    counts = history(seed, windows, 20, directed, scale)
    order = np.array(data.draw(st.permutations(range(windows))))
    fit = lagged(counts, spec, directed, order)
    net = panel_of(counts, directed).net
    theta, se = dense_regression(counts[order], net, spec, list(fit.estimate))
    assert list(fit.estimate.values()) == pytest.approx(theta, abs=1e-6)
    assert list(fit.se.values()) == pytest.approx(se, rel=1e-6)
    left_out = set(LaggedDesign(panel_of(counts, directed), spec).names) - set(fit.estimate)
    assert all("usual" in name for name in left_out) and bool(left_out) == (windows == 2)


def test_blocks_and_threads_change_nothing(monkeypatch):
    counts, spec = history(1, n=30), Spec(match="team", covariates="near")
    whole = lagged(counts, spec)
    monkeypatch.setattr(blocks, "RUN_CELLS", 1)
    monkeypatch.setattr(blocks, "KEPT_CELLS", 5000)
    streamed = lagged(counts, spec)
    assert streamed.estimate == pytest.approx(whole.estimate, abs=1e-9)
    assert lagged(counts, spec, threads=3)[:2] == streamed[:2]


@pytest.mark.parametrize("directed", [False, True])
def test_a_windows_network_has_its_own_nodes_and_edges(directed):
    counts = history(2, directed=directed)
    counts[1, 3], counts[1, :, 3] = 0, 0
    panel = panel_of(counts, directed)
    net, present = panel.network(1), np.flatnonzero((counts[1] + counts[1].T).sum(axis=0))
    assert 3 not in present and list(net.nodes) == list(map(str, present))
    assert (net.adjacency.toarray() == counts[1][np.ix_(present, present)]).all()
    assert net.attribute("age").values() == [str(i % 7) for i in present]
    near = np.cos(np.outer(present, present)) * (1 - np.eye(net.n))
    assert (net.covariates["near"].dense(0, net.n) == near).all()


def test_pairs_that_never_meet_again_have_no_estimate():
    when = np.triu(np.random.default_rng(3).integers(1, 9, (30, 30)), 1)
    counts = np.array([(when + when.T == t) * 1 for t in range(1, 6)])
    with pytest.raises(FitError, match=r"no finite estimate for .*inertia"):
        lagged(counts)


def test_windows_without_a_two_path_cannot_measure_closure():
    rng, counts = np.random.default_rng(4), np.zeros((5, 12, 12), int)
    for now in counts:
        i, j = rng.permutation(12).reshape(2, -1)
        now[i, j] = now[j, i] = rng.integers(1, 5, 6)
    with pytest.raises(FitError, match="cannot measure closure"):
        lagged(counts)


def test_a_pair_with_an_unknown_covariate_is_left_out_of_every_window():
    counts, spec, nodes = history(1, n=20), Spec(covariates="near"), np.arange(20)
    known = np.add.outer(nodes, nodes) % 5 > 0
    near = as_rows(np.where(known, np.cos(np.outer(nodes, nodes)), np.nan))
    panel = panel_of(counts)
    panel = replace(panel, net=replace(panel.net, covariates={"near": near}))
    fit = estimate(LaggedTable(LaggedDesign(panel, spec), np.arange(len(counts)), 1))
    theta, _ = dense_regression(counts, panel.net, spec, list(fit.estimate), known)
    assert list(fit.estimate.values()) == pytest.approx(theta, abs=1e-6)
