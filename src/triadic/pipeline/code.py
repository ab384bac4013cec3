"""A checksum of all the code that a script runs."""

import ast
import hashlib
import re
from collections.abc import Iterator
from functools import cache
from importlib.metadata import version
from importlib.util import decode_source
from pathlib import Path

from triadic.core.files import sha256

PACKAGE = Path(__file__).parents[1]
# The packages whose version can change a number or a figure.
LIBRARIES = {"matplotlib", "networkx", "numba", "numpy", "openpyxl", "pandas", "pyarrow", "scipy"}
LIBRARIES |= {"rdata", "sknetwork"}
DISTRIBUTIONS = {"sknetwork": "scikit-network"}  # where that differs from the name to import
NAMED_FILE = re.compile(r"""\.with_name\(\s*["']([\w.-]+)["']\s*\)""")
BLOCKS = ("body", "orelse", "finalbody", "handlers", "cases")  # the fields that hold statements

_checksum, _version = cache(sha256), cache(version)


def code_checksum(script: Path) -> dict[str, str]:
    """A checksum of the script and all that it imports of ours, and the libraries' versions."""
    files, libraries = _reached_from(script)
    digest = hashlib.sha256("".join(sorted(map(_checksum, files))).encode())
    return {"triadic": digest.hexdigest()} | versions_of(libraries)


def versions_of(libraries: set[str]) -> dict[str, str]:
    return {name: _version(DISTRIBUTIONS.get(name, name)) for name in sorted(libraries)}


def _reached_from(script: Path) -> tuple[set[Path], set[str]]:
    files, libraries, waiting = {script}, set(), [script]
    while waiting:
        ours, theirs = _uses(waiting.pop())
        waiting += ours - files
        files |= ours
        libraries |= theirs
    return files, libraries


@cache
def _uses(file: Path) -> tuple[set[Path], set[str]]:
    """Our files that a module imports or names with `with_name`, and the libraries it imports."""
    if file.suffix != ".py":
        return set(), set()
    text = decode_source(file.read_bytes())
    files = {file.with_name(name) for name in NAMED_FILE.findall(text)}
    if file.name == "__init__.py" and "import_module(" in text:  # it imports its files by name
        files |= set(file.parent.rglob("*.py"))
    modules = []
    for node in _statements(ast.parse(text)):
        match node:
            case ast.Import(names=names):
                modules += [alias.name for alias in names]
            case ast.ImportFrom(module=str(module), names=names):
                modules += [module, *(f"{module}.{alias.name}" for alias in names)]
    for top, *rest in (module.split(".") for module in modules):
        if top == "triadic":
            path = PACKAGE.joinpath(*rest)
            files |= {path.with_suffix(".py"), path / "__init__.py"}
    return set(filter(Path.is_file, files)), {name.split(".")[0] for name in modules} & LIBRARIES


def _statements(node: ast.AST) -> Iterator[ast.AST]:
    """What a script can run."""
    match node:
        case ast.If(test=ast.Name(id="TYPE_CHECKING")):
            return
    yield node
    for block in BLOCKS:
        for child in getattr(node, block, ()):
            yield from _statements(child)
