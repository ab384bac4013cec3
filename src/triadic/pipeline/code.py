"""A checksum of all the code that a script runs. Comments and docstrings are no part of it."""

import ast
import hashlib
import io
import re
import tokenize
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
DOCUMENTED = ast.Module | ast.ClassDef | ast.FunctionDef

_version = cache(version)


def code_checksum(script: Path) -> dict[str, str]:
    """A checksum of the script and all that it imports of ours, and the libraries' versions."""
    files, libraries = _reached_from(script)
    digest = hashlib.sha256("".join(sorted(map(_checksum, files))).encode())
    return {"triadic": digest.hexdigest()} | versions_of(libraries)


def versions_of(libraries: set[str]) -> dict[str, str]:
    return {name: _version(DISTRIBUTIONS.get(name, name)) for name in sorted(libraries)}


def words_of_rules(text: str) -> list[str]:
    """A file of rules without its comments and docstrings. It is no Python, so it has no tree."""
    tokens = tokenize.generate_tokens(io.StringIO(text).readline)
    words = [token.string for token in tokens if token.string.strip()]
    return [word for word in words if not word.startswith(("#", '"""'))]


@cache
def _checksum(file: Path) -> str:
    if file.suffix != ".py":
        return sha256(file)
    return hashlib.sha256(ast.dump(_tree(file)).encode()).hexdigest()


@cache
def _tree(file: Path) -> ast.Module:
    """A module's syntax, without its docstrings."""
    tree = ast.parse(file.read_bytes())
    for node in list(_statements(tree)):
        if isinstance(node, DOCUMENTED) and ast.get_docstring(node) is not None:
            del node.body[0]
    return tree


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
    for node in _statements(_tree(file)):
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
