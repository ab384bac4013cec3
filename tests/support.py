"""Strategies and small helpers for the tests."""

import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
from hypothesis import strategies as st
from scipy import sparse

from triadic.core.network import Attribute, Meetings, Network, Rows
from triadic.models.lagged.panel import Panel

ROOT = Path(__file__).parents[1]
CONTACTS, PEOPLE = ROOT / "docs/example/contacts.csv", ROOT / "docs/example/people.csv"
HOSTILE = "=<script>a_b % & $x^{ \"q\" 'r' \\input{x} | #1 [*]"


def from_matrix(counts, directed=False, **attributes):
    counts = np.asarray(counts)
    i, j = np.nonzero(counts if directed else np.triu(counts))
    coded = {name: Attribute.of(values) for name, values in attributes.items()}
    return Network.from_edges(len(counts), i, j, counts[i, j], directed, coded)


def as_rows(matrix):
    """A square matrix as a covariate or an exposure. NaN is kept, and 0 gets no entry."""
    found = sparse.csr_array(matrix)
    return Rows(found.indptr.astype(np.int64), found.indices.astype(np.uint32), found.data)


def from_incidence(attends, **attributes):
    """One row per meeting, and one column per node."""
    attends = np.asarray(attends)
    coded = {name: Attribute.of(values) for name, values in attributes.items()}
    nobody = Network.from_edges(attends.shape[1], [], [], [], attributes=coded)
    return nobody.with_meetings(
        Meetings.of(list(map(str, range(len(attends)))), *np.nonzero(attends))
    )


@st.composite
def networks(draw, directed=None, least=4, most=14, largest=9, attributes=3):
    """Any density, with isolates, and attributes g0, g1, ... that have missing values."""
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    n = draw(st.integers(least, most))
    directed = draw(st.booleans()) if directed is None else directed
    tied = rng.random((n, n)) < draw(st.sampled_from([0.15, 0.4, 0.7, 1.0]))
    counts = rng.integers(1, draw(st.sampled_from([2, largest])), (n, n), endpoint=True) * tied
    counts[0, 1] = max(counts[0, 1], 1)
    np.fill_diagonal(counts, 0)
    groups = {
        f"g{k}": rng.choice(np.array(["x", "y", None]), n, p=[0.5, 0.4, 0.1])
        for k in range(draw(st.integers(0, attributes)))
    }
    return from_matrix(counts, directed, **groups)


def same(net, name):
    values = net.attribute(name).values()
    return np.array([[a is not None and a == b for a in values] for b in values], float)


def ties(net):
    """The edges by their ends' names."""
    named = (
        (net.nodes[i], net.nodes[j], int(count)) for i, j, count in zip(*net.edges(), strict=True)
    )
    return {(a, b) if net.directed else tuple(sorted((a, b))): count for a, b, count in named}


def run(*command, cwd=None, **environment):
    return subprocess.run(
        list(map(str, command)),
        cwd=cwd,
        env=os.environ | environment,
        capture_output=True,
        text=True,
    )


def cli(*arguments, **options):
    return run(sys.executable, "-m", "triadic", *arguments, **options)


def pair_dummies(net, name):
    """One matrix per pair of groups, by the name of its coefficient."""
    values = np.array([value or "(missing)" for value in net.attribute(name).values()])
    dummies = {}
    for g in sorted(set(values)):
        for h in sorted(set(values)):
            cell = np.outer(values == g, values == h)
            if net.directed or g <= h:
                dummies[f"mix:{name}[{g}, {h}]"] = 1.0 * (cell if net.directed else cell | cell.T)
    return dummies


def poisson_regression(y, x, offset=0.0):
    """Estimates, standard errors and means. Those of aliased columns mean nothing."""
    theta = np.linalg.lstsq(x, np.log(y + 0.5) - offset, rcond=None)[0]
    for _ in range(500):
        mean = np.exp(offset + x @ theta)
        covariance = np.linalg.pinv((x.T * mean) @ x, 1e-13, hermitian=True)
        step = covariance @ ((y - mean) @ x)
        theta += step / max(1, np.abs(x @ step).max())
        if abs(step @ ((y - mean) @ x)) < 1e-18:
            break
    return theta, np.sqrt(covariance.diagonal()), mean


def history(seed, windows=4, n=16, directed=False, scale=1):
    """Counts by window, source and target. Some nodes are absent, or only send or receive."""
    rng = np.random.default_rng(seed)
    counts = rng.poisson(0.8 * rng.exponential(size=(n, n)), (windows, n, n)) * scale
    counts *= (rng.random((windows, n, 1)) < 0.9) & (rng.random((windows, 1, n)) < 0.9)
    counts *= 1 - np.eye(n, dtype=int)
    return counts if directed else np.triu(counts) + np.triu(counts).transpose(0, 2, 1)


def panel_of(counts, directed=False):
    n = counts.shape[1]
    teams = [("x", "y", "x", "y", None)[i % 5] for i in range(n)]
    net = from_matrix(counts.sum(axis=0), directed, team=teams, age=[str(i % 7) for i in range(n)])
    i, j = np.nonzero(1 - np.eye(n))
    near = Rows(np.searchsorted(i, np.arange(n + 1)), j.astype(np.uint32), np.cos(i * j))
    window, source, target = np.nonzero(counts if directed else np.triu(counts))
    net = replace(net, covariates={"near": near})
    return Panel.of(net, source, target, counts[window, source, target], window)


def kinds(fit):
    """Of its notes."""
    return [note.kind for note in fit.caveats]
