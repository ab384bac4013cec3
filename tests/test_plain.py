"""The plain implementation gives the paper's Table 5, and the library's swap test."""

import re

import numpy as np
import plain
import pytest
from scipy import stats
from support import ROOT, from_matrix, same

import triadic
from triadic.core.files import read_csv
from triadic.inference.montecarlo import Resampling, resample
from triadic.models.table.design import Design
from triadic.models.table.dyads import DyadTable

PUBLISHED = {row["id"]: row["published"] for row in read_csv(ROOT / "workflow/published.csv")}


def test_the_ghype_has_the_published_digits(karate):
    counts = karate.adjacency.toarray()
    x = [np.log1p(plain.shared_partners(counts)), np.log(10) * same(karate, "faction")]
    estimates, errors, _ = plain.ghype(counts, x)
    names = ("closure", "match", "closure.se", "match.se")
    published = [PUBLISHED[f"karate.ghype.{name}"] for name in names]
    assert [f"{value:.3f}" for value in (*estimates, *errors)] == published


def test_the_ergm_has_the_librarys_estimates_and_errors(karate):
    counts = karate.adjacency.toarray()
    strength = counts.sum(axis=1)
    x = [strength[:, None] + strength, plain.shared_partners(counts), same(karate, "faction")]
    fit = triadic.fit(karate, model="ergm", match="faction")
    ours = [[term[key] for term in fit.terms.values()] for key in ("estimate", "se")]
    assert np.array(plain.ergm(counts, x)) == pytest.approx(np.array(ours), rel=1e-5)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(
    ("route", "model", "absdiff"),
    [
        ("collapsed", "ghype", []),
        ("listed", "ergm", []),
        ("listed", "ghype", ["place"]),
        ("by level", "ergm", []),
        ("stand-ins", "ghype", ["place"]),
    ],
)
def test_each_route_gives_its_fit(route, model, absdiff, directed, monkeypatch):
    rng, n = np.random.default_rng(3), 300
    counts = rng.poisson(2, (n, n)) * (rng.random((n, n)) < 0.04) * plain.dyads(n, directed)
    counts, place = counts if directed else counts + counts.T, rng.random(n)
    net = from_matrix(counts, directed, team=map(str, np.arange(n) % 3), place=map(str, place))
    if route != "listed":  # two of the routes are meant for larger networks
        monkeypatch.setattr("triadic.models.table.route.MANY_DYADS", 0)
        monkeypatch.setattr("triadic.models.table.route.SPARSE", 0)
        monkeypatch.setattr("triadic.models.table.design.LISTED_DYADS", 0)
    fit = triadic.fit(net, model=model, match="team", absdiff=absdiff, robust=False)
    assert DyadTable(net, Design(net, fit.spec)).route == route

    partners, given = plain.shared_partners(counts), [same(net, "team")]
    given += [np.abs(place - place[:, None]) for _ in absdiff]
    if model == "ghype":
        truth = plain.ghype(counts, [np.log1p(partners), *given], directed=directed)[:2]
    else:
        into, out = np.meshgrid(counts.sum(axis=0), counts.sum(axis=1))
        degrees = [out, into] if directed else [out + into]
        truth = plain.ergm(counts, [*degrees, partners, *given], directed)
    ours = [[term[key] for term in fit.terms.values()] for key in ("estimate", "se")]
    assert np.array(ours) == pytest.approx(np.array(truth), rel=1e-5)


@pytest.mark.slow
def test_the_swap_test_agrees_with_the_librarys_in_distribution(karate):
    match = same(karate, "faction")

    def closure(counts):
        return plain.ghype(counts, [np.log1p(plain.shared_partners(counts)), match])[0][0]

    counts, faction = karate.adjacency.toarray(), karate.attribute("faction").codes
    p, values = plain.swap_test(counts, closure, faction, 149, 6000, np.random.default_rng(1))
    fit = triadic.fit(karate, match="faction")
    found = resample(karate, [fit], Resampling(999, seed=1, steps=1000), quiet=True)
    assert stats.ks_2samp(values, [row.closure[0] for row in found.rows]).pvalue > 0.01
    assert p == pytest.approx(found.rank(1).p, abs=0.07)  # three standard errors


def test_the_manual_maps_it_to_files_that_exist():
    paths = re.findall(r"`(\w+/[\w/]+\.py)`", (ROOT / "docs/plain.md").read_text("utf-8"))
    assert paths and not [path for path in paths if not (ROOT / "src/triadic" / path).exists()]
