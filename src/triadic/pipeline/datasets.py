"""A dataset as the config describes it."""

import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from triadic.core.files import sha256
from triadic.errors import TriadicError
from triadic.models.spec import Spec
from triadic.readers.options import Options

PAPER = ("karate", "highschool")
# Each fit that a network can have, as changes to its settings.
VARIANTS: dict[str, dict[str, Any]] = {
    "ghype": {"degree": True},
    "unweighted": {"degree": True, "unweighted": True},
    "wallenius": {"degree": True, "likelihood": "wallenius"},
    "ergm": {"model": "ergm", "match_base": None, "xi": None, "likelihood": None},
}


def safe_name(name: str) -> str:
    """A name for paths and targets. A checksum keeps apart the names that had to change."""
    if re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,59}", name):
        return name
    stem = "_".join(re.findall(r"[A-Za-z0-9]+", name))[:40] or "dataset"
    return f"{stem}_{hashlib.sha256(name.encode()).hexdigest()[:6]}"


def variant(name: str, settings: Mapping[str, Any]) -> dict[str, Any]:
    """The arguments of `Spec` for one of a network's fits."""
    merged = {**settings, **VARIANTS[name]}
    return {key: value for key, value in merged.items() if value is not None}


@dataclass(frozen=True)
class Dataset:
    key: str
    settings: Mapping[str, Any]

    def __post_init__(self) -> None:
        if ("edges" in self.settings) == (self.key == "karate"):
            need = "comes from networkx; remove" if self.key == "karate" else "needs the key"
            raise TriadicError(f"config.yaml: the dataset {self.key!r} {need} `edges`.")

    @property
    def name(self) -> str:
        return safe_name(self.key)

    @property
    def title(self) -> str:
        return str(self.settings.get("title", self.key))

    @property
    def model(self) -> dict[str, Any]:
        terms = self._pick(Spec)
        return terms | {"covariates": list(terms.get("covariates", ()))}

    @property
    def variants(self) -> list[str]:
        """The fits in its own table. The first is the one that is tested."""
        models = self.settings["models"]
        return [*models, *["unweighted", "wallenius"] * ("ghype" in models)]

    @property
    def downloads(self) -> list[dict[str, Any]]:
        sources = [self.settings.get("edges"), self.settings.get("nodes")]
        sources += self.settings.get("covariates", {}).values()
        return [self._file(s) for s in sources if isinstance(s, Mapping) and "url" in s]

    def reading(self) -> dict[str, Any]:
        """The files, with their checksums as they are now, and how to read them."""
        covariates = self.settings.get("covariates", {})
        return {
            "edges": self._file(self.settings["edges"]),
            "nodes": self.settings.get("nodes") and self._file(self.settings["nodes"]),
            "covariates": {name: self._file(source) for name, source in covariates.items()},
            "options": self._pick(Options),
        }

    def _pick(self, kind: type) -> dict[str, Any]:
        return {f.name: self.settings[f.name] for f in fields(kind) if f.name in self.settings}

    def _file(self, source: Any) -> dict[str, Any]:
        source = {"path": source} if isinstance(source, str) else source
        if ("url" in source) == ("path" in source) or "://" in source.get("path", ""):
            raise TriadicError(
                f"config.yaml: a file of the dataset {self.key!r} needs either `path`, or `url` "
                "and `sha256`. See docs/config.md."
            )
        expected = source.get("sha256", "").lower()
        if "url" in source:
            published = Path(unquote(urlsplit(source["url"][0]).path)).name
            plain = re.sub(r"[^A-Za-z0-9_.-]", "_", published)[:100]
            path = f"results/data/{self.name}/{expected[:8]}-{plain}"
            return {"path": path, "sha256": expected, "urls": source["url"], "published": published}
        local = Path(source["path"]).expanduser()
        try:
            actual = sha256(local)
        except OSError:
            actual = None  # the rule that reads it will say so, if it is ever needed
        return {"path": str(local), "sha256": expected or actual, "found": actual}
