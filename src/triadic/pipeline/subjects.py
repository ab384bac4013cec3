"""The networks that the workflow fits, and the fits that each of them gets."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from typing import Any

from triadic.models.spec import Spec
from triadic.pipeline.config import Config, SettingError
from triadic.pipeline.departures import departures

FAMILIES = ("random", "triangles", "both")
PAPER_FITS = ("ghype", "unweighted", "ergm")
# The paper's model of a synthetic network has no degree effects.
SYNTHETIC = {"xi": "regular", "degree": False}
# Each fit that a network can have, as changes to its settings. None drops a setting.
VARIANTS: dict[str, dict[str, Any]] = {
    "ghype": {"degree": True},
    "unweighted": {"degree": True, "unweighted": True},
    "wallenius": {"degree": True, "likelihood": "wallenius"},
    "ergm": {"model": "ergm", "match_base": None, "xi": None, "likelihood": None},
}


@dataclass(frozen=True)
class Subject:
    """A network with its settings: a synthetic family, or the base of `Dataset`."""

    key: str
    settings: Mapping[str, Any]
    default_resamples: int
    departures: str = ""  # the settings that are not the paper's, if it has this network

    @property
    def title(self) -> str:
        title = str(self.settings.get("title", self.key))
        return f"{title} ({self.departures})" if self.departures else title

    @property
    def tested(self) -> list[str]:
        """The fits that the swap test is run on."""
        return ["ghype", "unweighted"]

    @property
    def resamples(self) -> int:
        return int(self.settings.get("test", self.default_resamples))

    @property
    def limit(self) -> dict[str, float]:
        """`max_work` as a keyword argument, if it is set."""
        return {"max_work": self.settings["max_work"]} if "max_work" in self.settings else {}

    @property
    def partner_kind(self) -> str:
        """The kind of shared partner to list, also for a model without closure."""
        kind = str(self.settings.get("closure", "otp"))
        return "otp" if kind == "none" else kind

    @property
    def partners(self) -> dict[str, Any]:
        """The arguments for listing its shared partners."""
        return {"kind": self.partner_kind, **self.limit}

    def fit(self, variant: str) -> dict[str, Any]:
        """The arguments of `triadic.fit` for one of its fits."""
        return self.model(variant) | {"robust": self.settings.get("robust", "auto"), **self.limit}

    def model(self, variant: str) -> dict[str, Any]:
        """The arguments of `Spec` for one of its fits."""
        terms = self.arguments_of(Spec)
        terms["covariates"] = list(terms.get("covariates", ()))  # their names, without the files
        terms |= VARIANTS[variant]
        return {key: value for key, value in terms.items() if value is not None}

    def arguments_of(self, kind: type) -> dict[str, Any]:
        """The settings that are fields of this dataclass."""
        return {f.name: self.settings[f.name] for f in fields(kind) if f.name in self.settings}


def families_of(config: Config) -> dict[str, Subject]:
    """The synthetic families by name, the paper's first."""
    for name, family in config["families"].items():
        if not family["random_edges"] + family["triangle_edges"]:
            problem = f"the family {name!r} has no edges. Give it some."
            raise SettingError(["families", name], problem)
    names = dict.fromkeys([*FAMILIES, *config["families"]])
    resamples, sizes = config["test"]["resamples"], config["families"]
    return {n: Subject(n, SYNTHETIC, resamples, departures(n, sizes[n], {})) for n in names}


def unlike_paper(subjects: Mapping[str, Subject], names: Iterable[str]) -> str:
    """A sentence for a caption. It is empty if these networks all have the paper's settings."""
    titles = [subjects[name].title for name in names if subjects[name].departures]
    return f"These settings are not the paper's: {', '.join(titles)}." if titles else ""


def distinct_titles(subjects: Mapping[str, Subject], names: Iterable[str]) -> dict[str, str]:
    """The titles of these networks. Tables are keyed by them, so a shared one gets the name too."""
    titles = {name: subjects[name].title for name in names}
    uses = Counter(titles.values())
    return {
        name: title if uses[title] == 1 else f"{title} ({name})" for name, title in titles.items()
    }
