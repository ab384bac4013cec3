"""Every view says that a model has an exposure, and how many pairs are not in it."""

import numpy as np
import plain
import pytest
from fieldwork import field

import triadic
from triadic.views.explanations import overview
from triadic.views.fits import swap_table

SETTINGS = {"covariates": ["km"], "test": 19, "seed": 1}


def gaps(*fields):
    """The numbers of pairs that could not meet, and that are left out."""
    hours = np.concatenate([data.hours[plain.dyads(20, False)] for data in fields])
    return (hours == 0).sum(), (hours > 0).sum() - sum(data.inside.sum() for data in fields)


def words(shown):
    return " ".join(str(shown).split())


@pytest.fixture(scope="module")
def found():
    return triadic.explain(field().net, max_work=1e8, **SETTINGS)


def test_each_table_names_the_offset_and_counts_the_pairs(found, tmp_path):
    unexposed, left_out = gaps(field())
    line = f"exposure as an offset, {unexposed} pairs could not meet, {left_out} pairs left out"
    found.save(tmp_path / "found.json")
    fit, again = found.fit, triadic.load(tmp_path / "found.json")
    tables = [fit, fit.summary(), triadic.compare([fit]), swap_table({"a": fit}, "")]
    for table in [*tables, found, again, found.summary(), overview({"a": found}, "")]:
        assert line in words(table)
    assert "activity, exposure and km" in words(found)


def test_the_methods_call_it_an_offset_and_no_regressor(found):
    unexposed, left_out = gaps(field())
    for text in (found.methods(), found.fit.methods()):
        assert "beside activity and km, in a" in text and "exposure was an offset" in text
        assert f"excluded {unexposed} pairs" in text and f"left out {left_out} pairs" in text
    assert "keeping activity, exposure and km" in found.methods()


def test_fits_on_different_pairs_are_not_to_be_compared(found):
    all_pairs = triadic.fit(field().net)
    assert "AICs cannot be compared" in words(triadic.compare([all_pairs, found.fit]))
    assert "AICs cannot" not in words(triadic.compare(triadic.select(field().net, covariates="km")))


def test_a_plain_fit_says_nothing_of_them():
    fit = triadic.fit(field(exposed=False, gaps=False).net, **SETTINGS)
    for word in ("exposure", "left out", "could not meet"):
        assert word not in words(fit) + fit.methods()


def test_a_pool_adds_them_up():
    fields = [field(seed) for seed in (1, 2)]
    pool = triadic.pool([data.net for data in fields], null="terms", **SETTINGS)
    unexposed, left_out = gaps(*fields)
    assert f"Of the 380 pairs, {unexposed} have none" in words(pool)
    assert f"covariate: {left_out}, with" in words(pool)
    assert f"excluded {unexposed} pairs" in pool.methods()
    assert f"left out {left_out} pairs" in pool.methods()
    assert "activity, exposure and km" in words(pool)
