"""The config, turned into the networks, settings and batches that the rules ask for."""

import time
from collections.abc import Iterable, Mapping
from typing import Any

from triadic.errors import TriadicError
from triadic.pipeline.datasets import PAPER, VARIANTS, Dataset, variant
from triadic.pipeline.download import is_verified
from triadic.pipeline.recipes import Recipes

Settings = dict[str, dict[str, Any]]
FAMILIES = ("random", "triangles", "both")
SYNTHETIC = {"xi": "regular", "degree": False}
PAPER_FITS = ("ghype", "unweighted", "ergm")


class Plan:
    def __init__(self, config: Mapping[str, Any], recipes: Recipes) -> None:
        self.config, self.recipes, self.seed = config, recipes, config["seed"]
        listed = [Dataset(key, settings) for key, settings in config["datasets"].items()]
        self.datasets = {dataset.name: dataset for dataset in listed}
        self.families = [*FAMILIES, *(name for name in config["families"] if name not in FAMILIES)]
        self._listed = listed
        for name, family in config["families"].items():
            if not family["random_edges"] + family["triangle_edges"]:
                raise TriadicError(f"config.yaml: the family {name!r} has no edges. Give it some.")
        self.networks = [*self.datasets, *self.families]
        self.from_files = [name for name in self.datasets if name != "karate"]
        self.extensions = [d.name for d in listed if d.settings["extension"] and d.key not in PAPER]
        self.own = [name for name in self.datasets if name not in (*PAPER, *self.extensions)]
        self.in_all = [*PAPER, *self.own]
        self.crosschecked = ["karate", *FAMILIES, "highschool"]
        self.with_urn = [
            name
            for name, d in self.datasets.items()
            if name in self.in_all and "ghype" in d.variants
        ]

    def require_free_names(self, taken: Iterable[str]) -> None:
        """A dataset's name becomes a target and a file's name, on any file system."""
        used = {name.casefold() for name in (*taken, *self.families)}
        for dataset in self._listed:
            if dataset.name.casefold() in used and dataset.key not in PAPER:
                raise TriadicError(
                    f"config.yaml: the dataset's name {dataset.key!r} is taken by a rule, a result "
                    "or another network. Rename it; `title` can keep the wording."
                )
            used.add(dataset.name.casefold())

    def titles(self, names: Iterable[str]) -> dict[str, str]:
        """Titles that stay distinct, since tables are keyed by them."""
        titles = {n: self.datasets[n].title if n in self.datasets else n for n in names}
        every = list(titles.values())
        return {
            n: title if every.count(title) == 1 else f"{title} ({n})" for n, title in titles.items()
        }

    def downloads(self) -> Settings:
        """A new `attempt` changes the recipe, so a download that failed is tried again."""
        settings = {}
        for name in self.from_files:
            files = self.datasets[name].downloads
            attempt = time.time_ns()
            if all(map(is_verified, files)):
                attempt = self.recipes.previous("download", name).get("attempt", 0)
            settings[name] = {"files": files, "attempt": attempt}
        return settings

    def readings(self) -> Settings:
        return {
            name: self.datasets[name].reading() for name in self.from_files if self.recipes.write
        }

    def model(self, network: str, name: str) -> dict[str, Any]:
        return variant(
            name, self.datasets[network].model if network in self.datasets else SYNTHETIC
        )

    def limit(self, network: str) -> dict[str, float]:
        settings = self.datasets[network].settings if network in self.datasets else {}
        return {"max_work": settings["max_work"]} if "max_work" in settings else {}

    def fits(self) -> Settings:
        return {
            f"{network}/{name}": {"model": self.model(network, name), "limit": self.limit(network)}
            for network in self.networks
            for name in VARIANTS
        }

    def statistics(self) -> Settings:
        kinds = {name: self.model(name, "ghype").get("closure", "otp") for name in self.networks}
        return {
            name: {"kind": "otp" if kind == "none" else kind, **self.limit(name)}
            for name, kind in kinds.items()
        }

    def generators(self, **extra: Any) -> Settings:
        families = self.config["families"]
        return {
            name: {"seed": self.seed, "family": families[name], **extra} for name in self.families
        }

    def replicate_batches(self) -> list[str]:
        return batches(self.config["replicates"], self.config["batch"])

    def tested(self, network: str) -> list[str]:
        """The fits that the swap test is run on."""
        return (
            self.datasets[network].variants[:1]
            if network in self.datasets
            else ["ghype", "unweighted"]
        )

    def resamples(self, network: str) -> int:
        settings = self.datasets[network].settings if network in self.datasets else {}
        return int(settings.get("test", self.config["test"]["resamples"]))

    def resample_batches(self, network: str) -> list[str]:
        return batches(self.resamples(network), self.config["test"]["batch"])

    def tests(self) -> Settings:
        common = {"seed": self.seed, "steps": self.config["test"]["steps"]}
        return {
            name: common
            | {"resamples": self.resamples(name), "fits": self.tested(name), **self.limit(name)}
            for name in self.networks
        }

    def drawings(self) -> Settings:
        return {
            name: {"seed": self.seed, "attribute": next(iter(d.settings.get("match", ())), None)}
            for name, d in self.datasets.items()
        }

    def crosschecks(self, r: Mapping[str, str]) -> Settings:
        budget, slow = (self.config["crosscheck"][key] for key in ("budget", "slow_budget"))
        return {
            name: {"seed": self.seed, "r": r, "budget": budget}
            | {"slow_budget": slow if name in ("triangles", "highschool") else None}
            for name in self.crosschecked
        }

    def report(self, commit: str, readings: Settings) -> dict[str, Any]:
        files = [
            file
            for reading in readings.values()
            for file in (reading["edges"], reading["nodes"], *reading["covariates"].values())
            if file
        ]
        titles = self.titles(self.datasets)
        credits = {titles[name]: d.settings.get("credit") for name, d in self.datasets.items()}
        # Where the files come from, and whether their absence is an error, changes no result.
        config = {k: v for k, v in self.config.items() if k not in ("mirror", "strict")}
        return {
            "commit": commit,
            "config": config,
            "titles": titles,
            "answered": self.in_all,
            "own": self.own,
            "credits": {title: credit for title, credit in credits.items() if credit},
            "checksums": [f"{f['sha256']}  {f.get('published', f['path'])}" for f in files],
        }


def batches(total: int, size: int) -> list[str]:
    return [f"{start}-{min(start + size, total)}" for start in range(0, total, size)]
