"""The public functions show their arguments, and explain a wrong one."""

import inspect
from dataclasses import fields

import pytest

import triadic
from triadic.api.keywords import Model, Terms
from triadic.models.spec import Spec
from triadic.readers.keywords import Reading
from triadic.readers.options import DECLARED


def test_a_type_checker_knows_every_reading_option():
    assert Reading.__annotations__.keys() == DECLARED.keys()


@pytest.mark.parametrize(("kind", "groups"), [(Spec, [Model, Terms])])
def test_every_field_is_a_keyword(kind, groups):
    keywords = {name for group in groups for name in group.__annotations__}
    # The first says how covariates are read, and only a selection sets the second.
    assert keywords - {"unlisted"} == {field.name for field in fields(kind)} - {"needed"}


@pytest.mark.parametrize("name", [name for name in triadic.__all__ if name.islower()])
def test_no_signature_hides_an_argument(name):
    parameters = inspect.signature(getattr(triadic, name)).parameters.values()
    assert not [each for each in parameters if each.kind == each.VAR_KEYWORD]


def test_a_signature_shows_defaults_and_choices():
    xi = inspect.signature(triadic.explain).parameters["xi"]
    assert xi.default == "degree" and "'fitted'" in str(xi.annotation)


@pytest.mark.parametrize(
    ("function", "wrong", "words"),
    [
        (triadic.explain, "mtach", "for explain. Did you mean 'match'"),
        (triadic.fit, "dircted", "Did you mean 'directed'"),
        (triadic.pool, "robust", "'robust' for pool. Choose from: networks, by"),
        (triadic.timeline, "xi", "'xi' for timeline. Choose from"),
    ],
)
def test_a_wrong_argument_gets_a_hint_that_fits(karate, function, wrong, words):
    with pytest.raises(triadic.TriadicError, match=words):
        function(karate, **{wrong: True})


def test_whole_floats_are_taken_as_r_sends_them(karate):
    fit = triadic.fit(karate, test=19.0, seed=1.0, steps=5.0, threads=1.0)
    assert fit.to_dict() == triadic.fit(karate, test=19, seed=1, steps=5).to_dict()
    assert len(fit.sample(2.0, 1.0)) == 2
    with pytest.raises(triadic.TriadicError, match="whole number"):
        triadic.fit(karate, test=19.5)
