"""What can be done with a fit: intervals, tests, selection, predictions and saving."""

import json
import zipfile
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats
from support import CONTACTS, PEOPLE, ROOT, ties

import triadic
from triadic.core.network import Attribute
from triadic.replication.networks import Family, generator

SAMPLES = ROOT / "tests/format1"
MODELS = [{}, {"model": "ergm"}, {"likelihood": "wallenius"}]


def test_intervals_and_p_values(karate):
    fit = triadic.fit(karate, match="faction")
    table = fit.table
    assert table.p.tolist() == pytest.approx(2 * stats.norm.sf(abs(table.estimate / table.se)))
    low, high = stats.norm.interval(0.9, table.estimate, table.se)
    assert fit.confint(0.9).to_numpy() == pytest.approx(np.column_stack([low, high]))


@pytest.mark.parametrize("options", MODELS)
def test_likelihood_ratio(karate, options):
    small, large = (
        triadic.fit(karate, closure=c, match="faction", **options) for c in (None, "otp")
    )
    test = triadic.lr_test(large, small)
    assert (test.statistic, test.df) == (pytest.approx(small.aic + 2 - large.aic), 1)
    assert test.p == pytest.approx(stats.chi2.sf(test.statistic, 1))
    assert test.statistic == pytest.approx(large.terms["closure"]["z"] ** 2, rel=0.1)
    assert "not calibrated" in str(test)


@pytest.mark.parametrize(
    "options", [*MODELS[1:], {"xi": "regular"}, {"unweighted": True}, {"closure": None}]
)
def test_fits_that_are_not_nested_are_refused(karate, options):
    with pytest.raises(triadic.TriadicError, match="not nested"):
        triadic.lr_test(triadic.fit(karate), triadic.fit(karate, match="faction", **options))


def test_fits_of_different_networks_are_refused(karate):
    with pytest.raises(triadic.TriadicError, match="different networks"):
        triadic.lr_test(triadic.fit(karate), triadic.fit(CONTACTS, closure=None))


def test_the_same_edges_with_other_attributes_are_refused(karate, tmp_path):
    other = replace(karate, attributes={"faction": Attribute.of("ab" * 17)})
    small, large = (
        triadic.fit(other, match="faction", closure=None),
        triadic.fit(karate, match="faction"),
    )
    with pytest.raises(triadic.TriadicError, match="other values for match:faction"):
        triadic.lr_test(small, large)
    record = large.to_dict()
    for saved in (record, {key: record[key] for key in record.keys() - {"term_checksums"}}):
        (tmp_path / "fit.json").write_text(json.dumps(saved))
        assert triadic.load(tmp_path / "fit.json", karate).aic == large.aic
        with pytest.raises(triadic.TriadicError, match="other attributes"):
            triadic.load(tmp_path / "fit.json", other)


def test_mcfadden_uses_the_multinomial_null(karate):
    fit = triadic.fit(karate, match="faction")
    assert fit.mcfadden_r2 == pytest.approx(1 - 335.35096 / (868.42 / 2), abs=1e-5)


def test_forward_selection_takes_the_best_term_first(karate):
    noise = np.triu(np.random.default_rng(3).normal(size=(34, 34)), 1)
    path = triadic.select(karate, match="faction", covariates={"noise": noise})
    assert [list(fit.terms) for fit in path] == [
        [],
        ["match:faction"],
        ["closure", "match:faction"],
    ]
    assert triadic.fit(karate, match="faction", covariates={"noise": noise}).aic > path[-1].aic


@pytest.mark.slow
@pytest.mark.parametrize("options", MODELS)
def test_predictions_agree_with_samples(karate, options):
    fit = triadic.fit(karate, match="faction", **options)
    dyads, keep = fit.dyads(), np.triu_indices(34, 1)
    drawn = np.array([net.rows.dense(0, 34)[keep] for net in fit.sample(2000, seed=1)])
    observed = karate.adjacency.toarray()[keep]
    assert dyads["count"].tolist() == observed.tolist()
    assert dyads.expected.sum() == pytest.approx(231)
    assert np.abs((drawn.mean(axis=0) - dyads.expected) / np.sqrt(dyads.expected / 2000)).max() < 7
    assert dyads.p_above.tolist() == pytest.approx((drawn >= observed).mean(axis=0), abs=0.05)
    assert dyads.p_below.tolist() == pytest.approx((drawn <= observed).mean(axis=0), abs=0.05)
    variance = (dyads.residual / dyads.pearson) ** 2
    assert variance.sum() == pytest.approx(drawn.var(axis=0).sum(), rel=0.03)


def test_goodness_of_fit_shows_the_observed_tails(karate):
    counts, strengths, *_ = triadic.plot_gof(triadic.fit(karate), samples=5).axes
    assert counts.lines[-1].get_ydata()[0] == 78 / 561
    at, share = strengths.lines[-1].get_data()
    assert at[share > 0].max() == 48


def test_goodness_of_fit_tells_a_model_with_closure_from_one_without():
    net = Family(random_edges=1000, triangle_edges=1000).draw(generator(1, "both", 0))
    gaps = []
    for closure in (None, "otp"):
        fit = triadic.fit(net, closure=closure, xi="regular")
        median, observed = triadic.plot_gof(fit, samples=9).axes[-1].lines
        gaps.append(np.abs(median.get_ydata() - observed.get_ydata()).max())
    assert gaps[0] > 2 * gaps[1]
    partners, (at, share) = triadic.shared_partners(net).toarray(), observed.get_data()
    counts = net.adjacency.toarray()
    assert share == pytest.approx([counts[partners >= x].sum() / counts.sum() for x in at])


def test_saving_and_loading(tmp_path):
    fit = triadic.fit(CONTACTS, nodes=PEOPLE, match="team", covariates={"c": np.eye(30, k=1)})
    triadic.save(fit, tmp_path / "fit.json")
    triadic.save(fit.network, tmp_path / "net.npz")
    net = triadic.load(tmp_path / "net.npz")
    again = triadic.load(tmp_path / "fit.json", net)
    assert again.to_dict() == fit.to_dict() and again.dyads().equals(fit.dyads())
    assert triadic.fit(tmp_path / "net.npz", match="team", covariates=["c"]).aic == fit.aic
    with pytest.raises(triadic.TriadicError, match="no network"):
        triadic.load(tmp_path / "fit.json").dyads()
    with pytest.raises(triadic.TriadicError, match="another network"):
        triadic.load(tmp_path / "fit.json", triadic.read(np.ones((3, 3))))


def test_the_pipelines_file_of_tested_fits_opens_as_a_dict(karate, write, caplog):
    fit, missing = triadic.fit(karate, test=19, seed=1), {"format": 1, "not_run": "No maximum."}
    path = write(json.dumps({"ghype": fit.to_dict(), "ergm": missing}))
    (model, again), *others = triadic.load(path, karate).items()
    assert (model, again.to_dict(), again.network, others) == ("ghype", fit.to_dict(), karate, [])
    assert "'ergm' was not run. No maximum." in caplog.text
    with pytest.raises(triadic.TriadicError, match="another network"):
        triadic.load(path, triadic.read(np.ones((3, 3))))
    with pytest.raises(triadic.TriadicError, match="No maximum"):
        triadic.load(write(json.dumps({"ergm": missing})))


def test_format_1_still_opens():
    """These files were written by commit 141ad1b. Never write them again."""
    net = triadic.load(SAMPLES / "network.npz")
    assert (net.n, net.m, ties(net)["a", "b"], net.directed) == (6, 40, 10, False)
    assert net.attribute("team").values() == ["x", "x", "x", "y", "y", None]
    assert net.covariates["distance"].dense(0, 6)[0, 1] == 1.5
    fit, stored = (
        triadic.load(SAMPLES / "fit.json", net),
        json.loads((SAMPLES / "fit.json").read_text()),
    )
    assert stored.items() <= fit.to_dict().items() and fit.test.resamples == 19
    assert triadic.fit(net, match="team").estimate == pytest.approx(fit.estimate)


def test_newer_damaged_and_pickled_files_are_refused(write, tmp_path):
    for content, words in {
        '{"format": 2}': "Upgrade",
        '{"format": 1}': "damaged",
        '{"fo': "not valid",
    }.items():
        with pytest.raises(triadic.TriadicError, match=words):
            triadic.load(write(content))
    with (
        zipfile.ZipFile(SAMPLES / "network.npz") as good,
        zipfile.ZipFile(tmp_path / "bad", "w") as bad,
    ):
        bad.writestr("network.json", good.read("network.json"))
        with bad.open("start0.npy", "w") as member:
            np.save(member, np.array([{}]))
    with pytest.raises(triadic.TriadicError, match="allow_pickle"):
        triadic.load(tmp_path / "bad")
