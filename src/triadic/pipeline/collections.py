"""A study of many networks as the config describes it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from triadic.core.files import sha256
from triadic.core.nulls import NULLS
from triadic.errors import suggest
from triadic.pipeline.config import Config, SettingError
from triadic.pipeline.datasets import require_free_names, safe_name
from triadic.readers.many.folders import files_of
from triadic.readers.opening.picking import path_and_pick

# The keys that are no arguments of `triadic.pool`.
OWN_KEYS = ("title", "credit", "extension", "files", "datasets", "batches")


@dataclass(frozen=True)
class Collection:
    key: str
    settings: Mapping[str, Any]

    @property
    def title(self) -> str:
        return str(self.settings.get("title", self.key))

    @property
    def datasets(self) -> list[str]:
        """The names of those whose saved networks it pools."""
        return list(map(safe_name, self.settings.get("datasets", ())))

    @property
    def batches(self) -> list[str]:
        """How many networks there are is not known before they are read, so they are dealt out."""
        total = self.settings["batches"]
        return [f"{part}-of-{total}" for part in range(1, total + 1)]

    @property
    def arguments(self) -> dict[str, Any]:
        """Those of `triadic.pool`, with its `files`, if it has any."""
        given = {key: value for key, value in self.settings.items() if key not in OWN_KEYS}
        return given | {
            "files": [str(Path(path).expanduser()) for path in self.settings.get("files", ())]
        }

    @cached_property
    def checksums(self) -> list[str]:
        """A line for each file that is there now, as sha256sum prints it."""
        given = self.arguments
        paths = [*given["files"], *given.get("covariates", {}).values()]
        paths += [given[key] for key in ("nodes", "traits", "exposure") if key in given]
        files = [file for path in paths for file in files_of(path_and_pick(path)[0])]
        return [f"{_checksum(file)}  {file}" for file in files if file.is_file()]


def _checksum(file: Path) -> str | None:
    try:
        return sha256(file)
    except OSError:
        return None  # the rule that reads it will say so


def collections_of(config: Config) -> dict[str, Collection]:
    """The collections, by the names of their targets."""
    found: dict[str, Collection] = {}
    for key, settings in config["collections"].items():
        keys = ["collections", key]
        if ("files" in settings) == ("datasets" in settings):
            raise SettingError(keys, f"the collection {key!r} needs either `files` or `datasets`.")
        for name in sorted(set(settings.get("datasets", ())) - config["datasets"].keys()):
            hint = suggest(name, config["datasets"])
            raise SettingError([*keys, "datasets"], f"there is no dataset {name!r}. {hint}")
        if (null := settings.get("null")) not in (None, *NULLS):
            raise SettingError(
                [*keys, "null"], f"there is no null {null!r}. {suggest(null, NULLS)}"
            )
        found[safe_name(key)] = Collection(key, settings)
    networks = [*map(safe_name, config["datasets"]), *config["families"]]
    require_free_names("collections", config["collections"], networks)
    return found
