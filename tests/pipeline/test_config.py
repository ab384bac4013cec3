import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT

from triadic.errors import TriadicError
from triadic.models.spec import Spec
from triadic.pipeline.collections import collections_of
from triadic.pipeline.config import load_config, locating
from triadic.pipeline.datasets import datasets_of, require_free_names, safe_name
from triadic.pipeline.schema import load_schema
from triadic.pipeline.subjects import families_of
from triadic.readers.options import DECLARED

SCHEMA = ROOT / "workflow/schemas/config.schema.yaml"
SAMPLE = ROOT / "tests/format1/config.yaml"
TEXT = SAMPLE.read_text()


def test_the_config_of_format_1_still_loads():
    config = load_config([SAMPLE], SCHEMA, {})
    datasets = datasets_of(config)
    club = datasets["club"]
    assert list(datasets) == ["karate", "highschool", "club"] and not club.is_extension
    assert (club.resamples, config["replicates"]) == (99, 1000)
    assert club.model("ghype")["match"] == ["team"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("seed:", "sead:", "line 2: unknown key 'sead'.*Did you mean 'seed'"),
        ("match: [team]", "mach: [team]", "line 15: unknown key 'mach'.*Did you mean 'match'"),
        ("seed: 1", "seed: many", "line 2: seed must be a whole number, not 'many'"),
        ("test: 99", "title:", "line 16: datasets.club.title is empty.*remove the key"),
        ("test: 99", "xi: degre", "line 16: .*Did you mean 'degree'"),
        ("test: 99", "match: [age]", "line 16: the key 'match' is given twice"),
        ("    test: 99", "\ttest: 99", "line 16: .*indent with spaces"),
        ("edges: contacts.csv", "edges: {url: 'file:///x', sha256: ab}", "line 13: .*sha256"),
    ],
)
def test_mistakes_are_named(write, old, new, words):
    with pytest.raises(TriadicError, match=words):
        load_config([write(TEXT.replace(old, new))], SCHEMA, {})


def test_the_command_lines_values_are_typed_and_checked():
    config = load_config([SAMPLE], SCHEMA, {"strict": "true", "test": {"steps": "7"}})
    assert config["strict"] is True and config["test"]["steps"] == 7
    with pytest.raises(TriadicError, match=r"the command line.*Did you mean 'strict'"):
        load_config([SAMPLE], SCHEMA, {"strcit": True})


def test_a_later_file_extends_an_earlier_one_and_owns_its_mistakes(write):
    later = write('{\n\t"test": {"steps": 7},\n\t"seed": 3\n}', "later.json")
    config = load_config([SAMPLE, later], SCHEMA, {})
    assert (config["seed"], config["test"]["steps"], len(config["datasets"])) == (3, 7, 3)
    with pytest.raises(TriadicError, match=r"later.yaml, line 2: seed must be"):
        load_config([SAMPLE, write("batch: 5\nseed: many", "later.yaml")], SCHEMA, {})
    with pytest.raises(TriadicError, match=r"first.yaml, line 15: unknown key 'mach'"):
        load_config([write(TEXT.replace("match: [t", "mach: [t"), "first.yaml"), later], SCHEMA, {})


@pytest.mark.parametrize("spelling", ["1e9", "1E9", "1.0e+9", "1000000000"])
def test_a_nested_number_is_spelt_as_in_the_file(write, spelling):
    nested = {"datasets": {"club": {"max_work": spelling, "test": spelling}}}
    saved = write(TEXT.replace("test: 99", f"test: {spelling}\n    max_work: {spelling}"))
    config = load_config([SAMPLE], SCHEMA, nested)
    assert config == load_config([saved], SCHEMA, {})
    assert config["datasets"]["club"]["max_work"] == 10**9
    assert isinstance(config["datasets"]["club"]["test"], int)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_windows_encodings(write, encoding):
    saved = write(TEXT.replace("\n", "\r\n").encode(encoding))
    assert load_config([saved], SCHEMA, {}) == load_config([SAMPLE], SCHEMA, {})


@given(st.text(), st.text())
def test_a_name_cannot_steer_a_path(one, other):
    assert re.fullmatch(r"[A-Za-z0-9][\w-]{0,60}", safe_name(one), re.ASCII)
    assert (safe_name(f"../{one}") == safe_name(f"../{other}")) == (one == other)


def test_a_taken_name_is_refused(write):
    config = load_config([write(TEXT.replace("club:", "Paper:"))], SCHEMA, {})
    with pytest.raises(TriadicError, match="'Paper' is taken"):
        require_free_names(
            "datasets", [each.key for each in datasets_of(config).values()], ["paper"]
        )


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("club:", "Both:", "line 12: .*'Both' is taken"),
        ("club:", "KARATE:", "line 12: .*'KARATE' is taken"),
        ("edges: contacts.csv", "title: Club", "line 12: .*needs the key `edges`"),
        ("nodes: people.csv", "nodes: file:///people.csv", "line 14: .*either `path`, or `url`"),
        ("match_base: 10", "edges: x.csv", "line 8: .*comes from networkx"),
        ("random_edges: 1000 }", "random_edges: 0 }", "line 4: .*'random' has no edges"),
    ],
)
def test_mistakes_beyond_the_schema_have_their_line(write, old, new, words):
    files = [write(TEXT.replace(old, new), "config.yaml")]
    config = load_config(files, SCHEMA, {})
    with pytest.raises(TriadicError, match=f"config.yaml, {words}"), locating(files, {}):
        datasets_of(config)
        families_of(config)


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ("rooms: {by: class}", "either `files` or `datasets`"),
        ("rooms: {datasets: clb}", "no dataset 'clb'. Did you mean 'club'"),
        ("rooms: {files: x, null: group}", "Did you mean 'groups'"),
        ("Club: {files: x}", "'Club' is taken"),
    ],
)
def test_a_collections_mistakes_have_their_line(write, entry, words):
    files = [write(f"collections:\n  {entry}\n{TEXT}", "config.yaml")]
    with pytest.raises(TriadicError, match=f"line 2: .*{words}"), locating(files, {}):
        collections_of(load_config(files, SCHEMA, {}))


def test_the_reference_page_names_every_key():
    def keys(schema):
        if isinstance(schema, dict):
            yield from schema.get("properties", ())
            for part in schema.values():
                yield from keys(part)

    words = set(
        re.findall(r"\w+", " ".join(re.findall("`(.*?)`", (ROOT / "docs/config.md").read_text())))
    )
    assert set(keys(load_schema(SCHEMA))) <= words


def test_every_term_and_reading_option_is_a_key_of_a_dataset():
    keys = load_schema(SCHEMA)["$defs"]["dataset"]["properties"].keys()
    assert {*Spec.__dataclass_fields__, *DECLARED} - keys == {"model", "needed"}
