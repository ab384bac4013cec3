"""Notes have kinds, and their sentences can change without any effect but on the words."""

import json
from dataclasses import replace
from typing import get_args

import pytest
from support import ROOT

import triadic
from triadic.core.network import Attribute
from triadic.core.notes import Kind
from triadic.views.sentences import notes


@pytest.fixture
def patchy(karate):
    """Four nodes lack their faction."""
    factions = [None] * 4 + karate.attribute("faction").values()[4:]
    return replace(karate, attributes={"faction": Attribute.of(factions)})


def words(result):
    return " ".join(str(result).split())


def test_every_kind_has_a_sentence():
    worded_by_code = {"omitted by null", "without unlabelled", "narrow gap", "other"}
    assert set(get_args(Kind)) == notes.SENTENCES.keys() | worded_by_code


def test_rewording_moves_no_note(patchy, monkeypatch, caplog):
    monkeypatch.setattr(notes, "SENTENCES", {kind: f"<{kind}>" for kind in notes.SENTENCES})
    monkeypatch.setattr(notes, "ADVICE", {})
    fit = triadic.fit(patchy, match="faction", robust=True)
    assert fit.notes == ["<closure from counts>", "<robust errors>", "<unlabelled>"]
    assert caplog.messages == ["<unlabelled>"]
    assert "<unlabelled>" in words(fit) and "<robust errors>" not in words(fit)
    explained = words(triadic.explain(patchy, match="faction", test=1, seed=1, max_work=1e6))
    assert "<unlabelled>" in explained and "<closure from counts>" not in explained


@pytest.mark.parametrize("has_kinds", [True, False])
def test_a_saved_fit_keeps_its_sentences_and_prints_the_same(patchy, write, monkeypatch, has_kinds):
    fit = triadic.fit(patchy, match="faction", robust=True, test=19, seed=1)
    record, printed, said = fit.to_dict(), str(fit), fit.notes
    assert {"kind": "unlabelled", "attribute": "faction", "nodes": 4} in record["caveats"]
    assert record["ratios"][0]["note"].endswith(" It leaves out 4 nodes whose label is missing.")
    if not has_kinds:
        del record["caveats"], record["ratios"][0]["caveats"]
    monkeypatch.setattr(notes, "SENTENCES", {})
    again = triadic.load(write(json.dumps(record)))
    assert (again.notes, str(again)) == (said, printed)
    assert again.to_dict()["ratios"][0]["note"] == record["ratios"][0]["note"]


def test_a_kind_from_a_later_release_is_shown_by_its_saved_sentence(karate, write):
    record = triadic.fit(karate).to_dict()
    record["caveats"].append({"kind": "new", "size": 3})
    record["notes"].append("Something new.")
    again = triadic.load(write(json.dumps(record)))
    assert "Something new." in words(again) and again.to_dict() == record


def test_the_first_release_s_notes_get_their_kinds():
    fit = triadic.load(ROOT / "tests/format1/fit.json")
    assert [note.kind for note in fit.caveats] == ["closure from counts", "unlabelled"]
