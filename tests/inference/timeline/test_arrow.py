"""The arrow of time, against a dense regression that is built from the definitions."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import t as student
from support import history, pair_dummies, panel_of, poisson_regression, same

from triadic.errors import FitError
from triadic.inference.timeline.arrow import arrow_of
from triadic.models.lagged import blocks
from triadic.models.spec import Spec


def dense_arrow(counts, net, spec):
    """Yesterday's coefficient, tomorrow's, and the error of their difference."""
    damped = np.rint(8 + 8 * np.log(np.maximum(counts, 1) / 8))
    counts = np.where(counts > 8, damped, counts)
    legs = 1.0 * (counts > 0) if spec.unweighted else counts
    back = legs.transpose(0, 2, 1)
    one = legs if spec.closure in ("otp", "osp") else back
    two = legs if spec.closure in ("otp", "isp") else back
    shared = np.minimum(one[:, :, :, None], two[:, None]).sum(axis=2)
    sent, received, last = counts.sum(axis=2), counts.sum(axis=1), len(counts) - 1
    activity = np.log1p(sent)[:, :, None] + np.log1p(received)[:, None]
    partners = (
        np.log1p((one > 0).sum(axis=2))[:, :, None] + np.log1p((two > 0).sum(axis=1))[:, None]
    )
    lasting = [same(net, "team")] * len(spec.match)
    lasting += list(pair_dummies(net, "team").values())[1:] * len(spec.mix)
    lasting += [np.cos(np.outer(range(net.n), range(net.n)))] * len(spec.covariates)
    dyads = ~np.eye(net.n, dtype=bool) if net.directed else ~np.tri(net.n, dtype=bool)

    parts = []
    for t in range(1, last):
        near = [t + sign * k for k in (2, 3) for sign in (-1, 1) if k <= min(t, last - t)]
        columns = []
        for values in [shared, counts, *[counts.transpose(0, 2, 1)] * net.directed]:
            usual = values.sum(axis=0) - values[t - 1 : t + 2].sum(axis=0)
            mean = values[near].sum(axis=0) / max(len(near), 1)
            columns += map(np.log1p, (values[t - 1], values[t + 1], mean, usual))
        columns += [*activity[t - 1 : t + 2], partners[t - 1], partners[t + 1], *lasting]
        present = ((sent + received)[t - 1 : t + 2] > 0).all(axis=0)
        xi = np.outer(sent[t] * present, received[t] * present)
        i, j = np.nonzero(dyads & (xi > 0))
        intercepts = np.tile(np.arange(1, last) == t, (len(i), 1))
        x = np.column_stack([*(column[i, j] for column in columns), intercepts])
        parts.append((counts[t, i, j], x, np.log(xi[i, j]), i, j, np.full(len(i), t)))
    y, x, offset, i, j, window = map(np.concatenate, zip(*parts, strict=True))
    theta, _, mean = poisson_regression(y, x, offset)
    covariance = np.linalg.inv((x.T * mean) @ x)
    influence = (y - mean) * (x @ (covariance[0] - covariance[1]))
    by_node = np.bincount(np.r_[i, j], np.r_[influence, influence])
    by_dyad, by_window = np.bincount(i * net.n + j, influence), np.bincount(window, influence)
    nodes, dyads, windows = (part @ part for part in (by_node, by_dyad, by_window))
    return theta[0], theta[1], max(nodes - dyads, dyads, windows) ** 0.5


@pytest.mark.slow
@settings(max_examples=25)
@given(st.integers(0, 2**32), st.integers(10, 13), st.booleans(), st.data())
def test_the_arrow_is_a_dense_regression_and_turns_with_time(seed, windows, directed, data):
    spec = Spec(
        closure=data.draw(st.sampled_from(["otp", "itp", "osp", "isp"])) if directed else "otp",
        unweighted=data.draw(st.booleans()),
        **data.draw(
            st.sampled_from([{}, {"match": "team"}, {"mix": "team", "covariates": "near"}])
        ),
    )
    counts = history(seed, windows, 16, directed, data.draw(st.sampled_from([1, 7])))
    panel = panel_of(counts, directed)
    arrow = arrow_of(panel, spec)
    before, after, se = dense_arrow(counts, panel.net, spec)
    found = (arrow.before.estimate, arrow.after.estimate, arrow.estimate, arrow.se)
    assert found == pytest.approx((before, after, before - after, se), abs=1e-6)
    assert arrow.p == pytest.approx(student.sf((before - after) / se, windows - 3), abs=1e-5)
    assert (arrow.ci_low, arrow.ci_high) == pytest.approx(
        student.interval(0.95, windows - 3, before - after, se), abs=1e-5
    )

    backwards = arrow_of(panel_of(counts[::-1], directed), spec)
    assert (backwards.estimate, backwards.se) == pytest.approx((-arrow.estimate, se), abs=1e-6)


def test_blocks_and_threads_change_nothing(monkeypatch):
    panel, spec = panel_of(history(1, 10, 30)), Spec(match="team")
    whole = arrow_of(panel, spec)
    monkeypatch.setattr(blocks, "RUN_CELLS", 1)
    monkeypatch.setattr(blocks, "KEPT_CELLS", 15_000)
    streamed = arrow_of(panel, spec, threads=1)
    assert streamed.before == pytest.approx(whole.before, abs=1e-7)
    assert arrow_of(panel, spec, threads=3) == streamed


def test_nodes_that_never_stay_for_three_windows_give_no_arrow():
    counts = history(1, 12, 16)
    counts[::3, :8], counts[::3, :, :8] = 0, 0
    counts[1::3, 8:], counts[1::3, :, 8:] = 0, 0
    with pytest.raises(FitError, match="Only 0 windows"):
        arrow_of(panel_of(counts), Spec())
