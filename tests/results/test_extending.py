"""What the architecture promises to someone who adds a term or a null."""

import json
from dataclasses import dataclass
from functools import partial

import numpy as np
import pytest
from support import ROOT, from_matrix, poisson_regression

import triadic
from triadic.api.results import Fit
from triadic.inference.fitting import fit_network
from triadic.inference.selection import forward
from triadic.models import spec, terms
from triadic.results import saved
from triadic.views.sentences import nulls

SAMPLES = ROOT / "tests/format1"
NODES = np.arange(20)
IS_NEAR = np.abs(NODES[:, None] - NODES) <= 3


class Near(terms.Term):
    argument = label = "near"
    collapses = False

    def columns(self, dyads):
        return 1.0 * IS_NEAR[dyads.source, dyads.target]


@dataclass(frozen=True)
class Wider(spec.Spec):
    near: bool = False


@pytest.fixture
def with_the_term(monkeypatch):
    monkeypatch.setattr(terms, "KINDS", (*terms.KINDS, Near))
    monkeypatch.setattr(spec, "Companion", Wider)
    monkeypatch.setattr(spec.Spec, "near", False, raising=False)


@pytest.mark.parametrize(("effect", "is_chosen"), [(1, False), (4, True)])
def test_a_new_switch_is_chosen_on_its_merits(with_the_term, effect, is_chosen):
    net = from_matrix(np.triu(np.where(IS_NEAR, 3 * effect, 3), 1))
    path = forward(Wider(closure=None, xi="regular", near=True), partial(fit_network, net))
    assert [fit.names for fit in path] == [[], ["near"]][: 1 + is_chosen]


def test_a_new_switch_has_a_ratio_and_is_named(with_the_term):
    counts = np.triu(np.random.default_rng(1).poisson(np.where(IS_NEAR, 6, 2)), 1)
    fit = Fit.wrap(fit_network(from_matrix(counts), Wider(near=True)))
    i, j = np.triu_indices(len(NODES), 1)
    x = np.column_stack([IS_NEAR[i, j], np.eye(len(NODES))[i] + np.eye(len(NODES))[j]])
    truth = np.exp(poisson_regression(counts[i, j], x)[0][0])
    assert fit.ratios().set_index("term").ratio.to_dict() == {"near": pytest.approx(truth)}
    assert "activity and near" in fit.methods()


def test_an_effect_that_the_chain_cannot_read_is_refused():
    with pytest.raises(TypeError, match="cannot hold near"):
        terms.Held(effects=[Near(None, Wider(), "")])


@pytest.mark.parametrize("name", ["explanation.json", "pool.json"])
def test_a_fourth_null_changes_no_saved_result(name, monkeypatch):
    def shown():
        found = triadic.load(SAMPLES / name)
        return str(found), found.summary().to_csv(), found.methods(), found.to_dict()

    before = shown()
    monkeypatch.setattr(saved, "NULLS", (*saved.NULLS, "circles"))
    monkeypatch.setitem(nulls.CAUSES, "circles", "overlapping circles")
    assert shown() == before


def test_a_saved_null_that_is_unknown_here_is_not_dropped(write):
    record = json.loads((SAMPLES / "explanation.json").read_text())
    record["nulls"]["circles"] = record["nulls"]["space"] | {"p": 0.5}
    with pytest.raises(triadic.TriadicError, match="null 'circles', which this release does not"):
        triadic.load(write(json.dumps(record)))
