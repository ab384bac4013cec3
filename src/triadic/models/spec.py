"""What to fit."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from numbers import Real
from typing import Any, Literal, Self, get_args

from triadic.errors import TriadicError, suggest
from triadic.models.kinds import MODELS, ModelKind

Xi = Literal["degree", "product", "regular", "fitted"]
Likelihood = Literal["multinomial", "wallenius"]
TwoPath = Literal["otp", "itp", "osp", "isp"]
CHOICES = {"model": tuple(MODELS), "xi": get_args(Xi), "likelihood": get_args(Likelihood)}
# The terms that are computed from the counts which they explain. All others are given.
FROM_COUNTS = ("closure", "reciprocity", "degree")
FORMAT_1_FIELDS = 11  # new fields go after these


@dataclass(frozen=True)
class Spec:
    """A model and its terms. The fields mirror the arguments of `triadic.fit`."""

    model: str = "ghype"
    closure: str | None = "otp"
    unweighted: bool = False
    reciprocity: bool = False
    match: tuple[str, ...] = ()
    absdiff: tuple[str, ...] = ()
    covariates: tuple[str, ...] = ()
    degree: bool = True
    match_base: float = math.e
    xi: str = "degree"
    likelihood: str = "multinomial"
    mix: tuple[str, ...] = ()
    exposure: bool = False  # whether the network's exposure is an offset
    # Covariates that a dyad must have a value of, even if they are no terms. In a selection, this
    # keeps the same dyads in all the models. It is no argument of `fit`.
    needed: tuple[str, ...] | None = None
    trait: tuple[str, ...] = ()  # node attributes that get a ratio, and are no terms

    def __post_init__(self) -> None:
        if self.closure in ("none", False):
            object.__setattr__(self, "closure", None)
        for name in LISTS:
            given = () if getattr(self, name) is None else getattr(self, name)
            names = (given,) if isinstance(given, str) else tuple(map(str, given))
            if len(set(names)) < len(names):
                raise TriadicError(f"{name} names a term twice: {', '.join(names)}. Give it once.")
            object.__setattr__(self, name, names)
        object.__setattr__(self, "needed", tuple(self.needed or ()) or None)
        for name in ("unweighted", "reciprocity", "degree", "exposure"):
            object.__setattr__(self, name, bool(getattr(self, name)))
        for name, valid in CHOICES.items():
            if (value := getattr(self, name)) not in valid:
                raise TriadicError(f"Unknown {name} {value!r}. {suggest(str(value), valid)}")
        if not isinstance(self.match_base, Real) or not 1 < self.match_base < math.inf:
            raise TriadicError(f"The match base must be above 1, not {self.match_base!r}. Try 10.")
        object.__setattr__(self, "match_base", float(self.match_base))
        if not self.kind.has_urn and self.likelihood != "multinomial":
            raise TriadicError("--likelihood is for the gHypEG, not the ERGM. Leave it out.")
        if self.node_effects and self.likelihood == "wallenius":
            raise TriadicError("--xi fitted gives Ξ no size, which Wallenius needs. Drop one.")
        if self.kind.has_urn and not self.degree:
            raise TriadicError("--no-degree is for the ERGM. For the gHypEG, use --xi regular.")

    @classmethod
    def among(cls, arguments: Mapping[str, Any]) -> "Spec":
        """From those of the arguments that are fields."""
        given = {key: arguments[key] for key in cls.__dataclass_fields__ if key in arguments}
        # It may come as the file or the table itself.
        given["exposure"] = given.get("exposure") is not None and given["exposure"] is not False
        # The strengths already hold the exposure, so a Ξ from them would count it twice.
        is_plain = given.get("model", "ghype") == "ghype" and given.get("likelihood") != "wallenius"
        if given["exposure"] and is_plain:
            given.setdefault("xi", "fitted")
        return cls(**given)

    def to_dict(self) -> dict[str, Any]:
        """The saved form. It lists a term that format 1 did not have only if the model has it."""
        saved = {}
        for index, field in enumerate(fields(self)):
            value = getattr(self, field.name)
            if index < FORMAT_1_FIELDS or value != field.default:
                saved[field.name] = list(value) if isinstance(value, tuple) else value
        return saved

    @property
    def companion(self) -> "Spec":
        """The model behind the ratios: the given terms and node effects, and nothing else.

        Closure and reciprocity are built from the counts, so they would take over part of the
        other terms' effects. A Ξ from the strengths would do so too.
        """
        dropped = ("model", "xi", "likelihood", "match_base", "unweighted", *FROM_COUNTS)
        kept = {name: value for name, value in vars(self).items() if name not in dropped}
        return Companion(closure=None, xi="fitted", **kept)

    def without(self, argument: str, name: str) -> Self:
        """Less one term. `name` is its attribute or covariate, if it takes one."""
        value: Any = False
        if argument in LISTS:
            value = tuple(other for other in getattr(self, argument) if other != name)
        return replace(self, **{argument: value})

    @property
    def without_terms(self) -> "Spec":
        """Node effects alone, on the same dyads and with the same exposure."""
        needed = (*self.covariates, *(self.needed or ()))
        return Spec(closure=None, xi="fitted", exposure=self.exposure, needed=needed)

    @property
    def node_effects(self) -> bool:
        return self.kind.has_urn and self.xi == "fitted"

    @property
    def kind(self) -> ModelKind:
        return MODELS[self.model]


class Companion(Spec):
    """Its `mix` takes the two directions between two groups together.

    Beside the senders' and the receivers' effects, the data cannot tell those two apart.
    """


# The terms that take a list of attributes or covariates.
LISTS = tuple(field.name for field in fields(Spec) if field.default == ())
# The fields that are no terms.
MODEL_CHOICES = ("model", "degree", "xi", "likelihood", "exposure", "trait")
