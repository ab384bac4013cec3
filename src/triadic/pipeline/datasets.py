"""A dataset as the config describes it."""

import hashlib
import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from triadic.core.files import sha256
from triadic.models.spec import LISTS, MODEL_CHOICES
from triadic.pipeline.addresses import File, checksum_line, download_of
from triadic.pipeline.config import Config, SettingError
from triadic.pipeline.departures import departures
from triadic.pipeline.subjects import Subject
from triadic.readers.opening.picking import path_and_pick
from triadic.readers.options import DECLARED

PAPER = ("karate", "highschool")
SINGLE_FILES = ("edges", "nodes", "exposure")

_checksum = cache(sha256)  # several rules ask for it


def safe_name(name: str) -> str:
    """A name for paths and targets. A checksum keeps apart the names that had to change."""
    if re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,59}", name):
        return name
    stem = "_".join(re.findall(r"[A-Za-z0-9]+", name))[:40] or "dataset"
    return f"{stem}_{hashlib.sha256(name.encode()).hexdigest()[:6]}"


@dataclass(frozen=True)
class Dataset(Subject):
    """A network that is read from files, or Karate."""

    def __post_init__(self) -> None:
        keys = ["datasets", self.key]
        if self.key == "karate" and "edges" in self.settings:
            problem = "the dataset 'karate' comes from networkx; remove `edges`."
            raise SettingError([*keys, "edges"], problem)
        if self.key != "karate" and "edges" not in self.settings:
            raise SettingError(keys, f"the dataset {self.key!r} needs the key `edges`.")
        edges = self._sources.get(("edges",), {})
        if "pick" in self.settings and (
            "object" in edges or path_and_pick(edges.get("path", ""))[1]
        ):
            raise SettingError([*keys, "pick"], "`edges` names an object already; remove `pick`.")
        for role, source in self._sources.items():
            if ("url" in source) == ("path" in source) or "://" in source.get("path", ""):
                raise SettingError(
                    [*keys, *role],
                    f"a file of the dataset {self.key!r} needs either `path`, or `url` for an "
                    "address. See docs/config.md.",
                )

    @property
    def name(self) -> str:
        return safe_name(self.key)

    @property
    def is_extension(self) -> bool:
        return bool(self.settings["extension"]) and self.key not in PAPER

    @property
    def variants(self) -> list[str]:
        """The fits in its own table."""
        models = list(self.settings["models"])
        if "ghype" not in models:
            return models
        xi = self.settings.get("xi", "fitted" if "exposure" in self.settings else None)
        if xi == "fitted":  # that Ξ has no size, which Wallenius needs
            return [*models, "unweighted"]
        return [*models, "unweighted", "wallenius"]

    @property
    def tested(self) -> list[str]:
        """On Karate the two models disagree, so both are tested."""
        return list(self.settings["models"]) if self.key == "karate" else self.variants[:1]

    @property
    def is_explained(self) -> bool:
        has_closure = self.settings.get("closure") != "none"
        return bool(self.settings.get("explain", True)) and has_closure and self.resamples > 0

    @property
    def has_ratios(self) -> bool:
        return any(map(self.settings.get, LISTS))

    @property
    def first_match(self) -> str | None:
        """The attribute that colours its figure."""
        return next(iter(self.settings.get("match", ())), None)

    @property
    def options(self) -> dict[str, Any]:
        """How to read its files."""
        keys = (*DECLARED, "unlisted", "trait")
        return {key: self.settings[key] for key in keys if key in self.settings}

    def model(self, variant: str) -> dict[str, Any]:
        """The exposure's file is read into the network, and the model only says to use it."""
        terms = super().model(variant)
        return terms | {"exposure": True} if "exposure" in terms else terms

    @property
    def timeline_terms(self) -> dict[str, Any]:
        """Its terms, without the choice of model: a timeline has its own."""
        terms = self.model("ghype") | {"closure": self.partner_kind}
        return {key: value for key, value in terms.items() if key not in MODEL_CHOICES}

    @property
    def timeline_settings(self) -> dict[str, Any]:
        return {key: self.settings.get(key) for key in ("window", "origin")} | self.limit

    @property
    def needs_reading(self) -> bool:
        """Karate does not, unless it is given a file or an option."""
        return bool(self._sources or self.options)

    def downloads(self, results: Path) -> list[File]:
        """The files to fetch, and their places in this folder of results."""
        sources = self._sources.values()
        return [self._download(source, results) for source in sources if "url" in source]

    def files(self, results: Path) -> dict[str, Any]:
        """Its single files and its `covariates`, with the checksums that they have now."""
        files: dict[str, Any] = {**dict.fromkeys(SINGLE_FILES), "covariates": {}}
        for role, source in self._sources.items():
            place = files["covariates"] if role[0] == "covariates" else files
            file = self._download(source, results) if "url" in source else _local(source)
            place[role[-1]] = file | {"object": source["object"]} if "object" in source else file
        return files

    @property
    def checksums(self) -> list[str]:
        """A line for each file, as sha256sum prints it."""
        found = self.files(Path())
        files = (*map(found.get, SINGLE_FILES), *found["covariates"].values())
        return [checksum_line(file) for file in files if file]

    @property
    def _sources(self) -> dict[tuple[str, ...], Mapping[str, Any]]:
        """Each file's entry in the config, by the keys that lead to it."""
        entries: dict[tuple[str, ...], Any] = {
            (role,): self.settings[role] for role in SINGLE_FILES if role in self.settings
        }
        for name, entry in self.settings.get("covariates", {}).items():
            entries["covariates", name] = entry
        return {
            role: {"path": entry} if isinstance(entry, str) else entry
            for role, entry in entries.items()
            if entry != "" or role != ("nodes",)
        }

    def _download(self, source: Mapping[str, Any], results: Path) -> File:
        return download_of(source, results / "data" / self.name)


def _local(source: Mapping[str, Any]) -> File:
    name, pick = path_and_pick(os.path.expanduser(source["path"]))
    path = Path(name)
    try:
        found = _checksum(path)
    except OSError:
        found = None  # the rule that reads it will say so, if it is ever needed
    file = {"path": str(path), "sha256": source.get("sha256", "").lower() or found, "found": found}
    return file | {"object": pick} if pick else file


def datasets_of(config: Config) -> dict[str, Dataset]:
    """The datasets, by the names of their targets."""
    listed = [
        Dataset(key, settings, config["test"]["resamples"])
        for key, settings in config["datasets"].items()
    ]
    require_free_names("datasets", config["datasets"], config["families"])
    return {each.name: _beside_paper(each) if each.key in PAPER else each for each in listed}


def _beside_paper(dataset: Dataset) -> Dataset:
    files = dataset.files(Path())
    checksums = {role: files[role]["sha256"] for role in SINGLE_FILES if files[role]}
    return replace(dataset, departures=departures(dataset.key, dataset.settings, checksums))


def require_free_names(section: str, keys: Iterable[str], taken: Iterable[str]) -> None:
    """The keys of this section of the config become targets and files, on any file system."""
    used = {name.casefold() for name in (*taken, *PAPER)}
    for key in keys:
        name, is_papers = safe_name(key).casefold(), section == "datasets" and key in PAPER
        if name in used and not is_papers:
            raise SettingError(
                [section, key],
                f"the {section.removesuffix('s')}'s name {key!r} is taken by a rule, a result or "
                "another network. Rename it; `title` can keep the wording.",
            )
        used.add(name)
