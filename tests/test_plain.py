"""The plain implementation gives the paper's Table 5, and the library's swap test."""

import re

import numpy as np
import plain
import pytest
from scipy import stats
from support import ROOT, same

import triadic
from triadic.core.files import read_csv
from triadic.inference.montecarlo import Resampling, resample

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
