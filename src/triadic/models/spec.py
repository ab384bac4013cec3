"""What to fit."""

import math
from dataclasses import dataclass
from numbers import Real

from triadic.errors import TriadicError, suggest

CHOICES = {
    "model": ("ghype", "ergm"),
    "xi": ("degree", "product", "regular"),
    "likelihood": ("multinomial", "wallenius"),
}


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

    def __post_init__(self) -> None:
        if self.closure in ("none", False):
            object.__setattr__(self, "closure", None)
        for name in ("match", "absdiff", "covariates"):
            given = getattr(self, name) or ()
            names = (given,) if isinstance(given, str) else tuple(map(str, given))
            if len(set(names)) < len(names):
                raise TriadicError(f"{name} names a term twice: {', '.join(names)}. Give it once.")
            object.__setattr__(self, name, names)
        for name in ("unweighted", "reciprocity", "degree"):
            object.__setattr__(self, name, bool(getattr(self, name)))
        for name, valid in CHOICES.items():
            if (value := getattr(self, name)) not in valid:
                raise TriadicError(f"Unknown {name} {value!r}. {suggest(str(value), valid)}")
        if not isinstance(self.match_base, Real) or not 1 < self.match_base < math.inf:
            raise TriadicError(f"The match base must be above 1, not {self.match_base!r}. Try 10.")
        object.__setattr__(self, "match_base", float(self.match_base))
        if self.model == "ergm" and self.likelihood != "multinomial":
            raise TriadicError("--likelihood is for the gHypEG; the ERGM's is exact. Leave it out.")
        if self.model == "ghype" and not self.degree:
            raise TriadicError("--no-degree is for the ERGM. For the gHypEG, use --xi regular.")

    def terms(self, directed: bool) -> list[str]:
        """The names of the coefficients, in the order of every result."""
        names = []
        if self.model == "ergm":
            names += ["nonzero", "sum"]
            if self.degree:
                names += ["degree:out", "degree:in"] if directed else ["degree"]
        names += ["closure"] * bool(self.closure) + ["reciprocity"] * self.reciprocity
        names += [f"match:{name}" for name in self.match]
        names += [f"absdiff:{name}" for name in self.absdiff]
        return names + [f"covariate:{name}" for name in self.covariates]

    @property
    def label(self) -> str:
        return "ERGM" if self.model == "ergm" else "gHypEG"
