"""Recipes: one small file per job, with its settings and a checksum of all the code it runs.

A recipe is an input of its job, and is rewritten only when it changes. Snakemake then reruns
exactly what a change touches, even if its own metadata was lost. Scripts read their settings
from the recipe, so a setting cannot be used without being tracked.
"""

import ast
import hashlib
from collections.abc import Collection, Mapping
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from triadic.core.files import read_json, sha256, to_json, write_text

FOLDER = Path("results/recipes")
PACKAGE = Path(__file__).parents[1]
LIBRARIES = {"matplotlib", "networkx", "numba", "numpy", "openpyxl", "pandas", "pyarrow", "scipy"}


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


@cache
def code_of(script: Path) -> dict[str, str]:
    """A checksum of the script and all that it imports of ours, and the libraries' versions."""
    files, libraries, waiting = {script}, set(), [script]
    while waiting:
        ours, theirs = _uses(waiting.pop())
        waiting += ours - files
        files |= ours
        libraries |= theirs
    digest = hashlib.sha256("".join(sorted(map(_checksum, files))).encode())
    return {"triadic": digest.hexdigest()} | {name: _version(name) for name in sorted(libraries)}


_checksum, _version = cache(sha256), cache(version)


@cache
def _uses(file: Path) -> tuple[set[Path], set[str]]:
    """Our files that a module imports or names with `with_name`, and the libraries it imports."""
    modules, files = [], set()
    for node in ast.walk(ast.parse(file.read_bytes())) if file.suffix == ".py" else ():
        match node:
            case ast.Import(names=names):
                modules += [alias.name for alias in names]
            case ast.ImportFrom(module=str(module), names=names):
                modules += [module, *(f"{module}.{alias.name}" for alias in names)]
            case ast.Call(func=ast.Attribute(attr="with_name"), args=[ast.Constant(str(name))]):
                files.add(file.with_name(name))
    for top, *rest in (module.split(".") for module in modules):
        if top == "triadic":
            path = PACKAGE.joinpath(*rest)
            files |= {path.with_suffix(".py"), path / "__init__.py"}
    return set(filter(Path.is_file, files)), {name.split(".")[0] for name in modules} & LIBRARIES
