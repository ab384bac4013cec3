"""Recipes: one small file per job, with its settings and a checksum of all the code it runs.

A recipe is an input of its job, and is rewritten only when it changes. Snakemake then reruns
exactly what a change touches, even if its own metadata was lost. Scripts read their settings
from the recipe, so a setting cannot be used without being tracked.
"""

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from triadic.core.files import read_json, to_json, write_text
from triadic.pipeline.code import code_of

FOLDER = Path("results/recipes")


class Recipes:
    """Jobs on a cluster parse the workflow too; they pass `write=False` and only get the paths."""

    def __init__(self, scripts: Path, write: bool) -> None:
        self.scripts, self.write = scripts, write
        self.paths: list[Path] = []

    def one(self, script: str, settings: Mapping[str, Any], key: str = "recipe") -> str:
        path = FOLDER / script / f"{key}.json"
        self.paths.append(path)
        if self.write:
            text = to_json({"settings": settings, "code": code_of(self.scripts / f"{script}.py")})
            if not path.is_file() or path.read_bytes() != text.encode():
                write_text(path, text)
        return str(path)

    def each(self, script: str, pattern: str, settings: Mapping[str, Mapping[str, Any]]) -> str:
        """A recipe per key, and their path with the wildcards `pattern` in the key's place."""
        for key, values in settings.items():
            self.one(script, values, key)
        return f"{FOLDER}/{script}/{pattern}.json"

    def previous(self, script: str, key: str) -> dict[str, Any]:
        path = FOLDER / script / f"{key}.json"
        return dict(read_json(path)["settings"]) if path.is_file() else {}

    def older_than(self, output: str, scripts: Collection[str]) -> bool:
        """Whether the output exists, and no recipe of these scripts has changed since."""
        used = [path for path in self.paths if path.parts[len(FOLDER.parts)] in scripts]
        made = Path(output)
        return made.exists() and all(p.stat().st_mtime <= made.stat().st_mtime for p in used)
