"""A checksum of all the code that a script runs."""

import ast
import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path

from triadic.core.files import sha256

PACKAGE = Path(__file__).parents[1]
LIBRARIES = {"matplotlib", "networkx", "numba", "numpy", "openpyxl", "pandas", "pyarrow", "scipy"}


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
