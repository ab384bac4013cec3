"""Which settings count as other than the paper's."""

import pytest
from support import ROOT

from triadic.pipeline.config import load_config
from triadic.pipeline.datasets import datasets_of
from triadic.pipeline.subjects import families_of


def departing(overrides):
    schema = ROOT / "workflow/schemas/config.schema.yaml"
    config = load_config([ROOT / "config.yaml"], schema, overrides)
    subjects = datasets_of(config) | families_of(config)
    return {name: each.departures for name, each in subjects.items() if each.departures}


def test_our_config_is_the_papers():
    assert departing({}) == departing({"seed": 2, "replicates": 50}) == {}


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"until": "1386100000"}, "until: 1386100000"),
        ({"match": ["class", "gender"], "xi": "product"}, "match: class, gender; xi: product"),
        ({"degree": False}, "degree: False"),
        ({"edges": str(ROOT / "docs/example/contacts.csv")}, "edges: another file"),
        ({"xi": "degree", "closure": "otp", "directed": False, "mix": [], "title": "Lycée"}, None),
    ],
)
def test_each_setting_that_differs_is_named(settings, words):
    assert departing({"datasets": {"highschool": settings}}).get("highschool") == words
