"""Reading config.yaml and checking it against its schema."""

import argparse
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import deepcopy
from pathlib import Path
from typing import Any

import jsonschema
import yaml

from triadic.errors import TriadicError, suggest
from triadic.pipeline.schema import load_schema

Config = dict[str, Any]
ABSENT = object()
TYPES = {"integer": "a whole number", "boolean": "true or false", "object": "a set of keys"}
TYPES |= {"array": "a list", "string": "text", "number": "a number", "null": "empty"}
NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,2})?")


class _Loader(yaml.SafeLoader):
    """YAML in which a repeated key is an error, keys are text, and 1e9 is a number."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode) and key.value != "<<":
                if key.value in seen:
                    problem = f"the key {key.value!r} is given twice"
                    raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
                seen.add(key.value)
                key.tag = "tag:yaml.org,2002:str"
        return super().construct_mapping(node, deep)


_Loader.add_implicit_resolver(
    "tag:yaml.org,2002:float", re.compile(r"\d+(\.\d*)?[eE]\d{1,2}$"), list("0123456789")
)


class SettingError(TriadicError):
    """A mistake in the config. `keys` lead to it, so that `locating` can name its line."""

    def __init__(self, keys: Sequence[Any], problem: str) -> None:
        super().__init__(problem)
        self.keys = keys


def load_config(files: Sequence[Path], schema_path: Path, overrides: Mapping[str, Any]) -> Config:
    """The files in order, then the overrides, then the schema's defaults."""
    for path in _named_files():
        _read(path)  # for a repeated key, which Snakemake lets pass
    given: Config = {}
    for layer in (*map(_read, files), overrides):
        given = _merge(given, layer)
    schema = load_schema(schema_path)
    config = _settle(given, schema, schema)
    errors = jsonschema.Draft202012Validator(schema).iter_errors(config)
    # A misspelt key also makes a required one missing; the spelling is the better message.
    worst = min(errors, key=lambda error: error.validator != "additionalProperties", default=None)
    if worst is not None:
        with locating(files, overrides):
            raise SettingError(*_explain(worst))
    return dict(config)


@contextmanager
def locating(files: Sequence[Path], overrides: Mapping[str, Any]) -> Iterator[None]:
    """Put before the message of a `SettingError` the place where that setting was given."""
    try:
        yield
    except SettingError as error:
        raise TriadicError(f"{_place(error.keys, files, overrides)}: {error}") from error


def _place(keys: Sequence[Any], files: Sequence[Path], overrides: Mapping[str, Any]) -> str:
    if not files or (keys and _at(overrides, keys) is not ABSENT):
        files = [path for path in _named_files() if _at(_read(path), keys) == _at(overrides, keys)]
    if not files:
        return "the command line or the module's config"
    holders = [path for path in files if _at(_read(path), keys) is not ABSENT]
    path = (holders or files)[-1]
    return f"{path}, line {_line(_source(path), keys)}"


def _named_files() -> list[Path]:
    """Those of --configfile, to name the line of a mistake and to find a repeated key.

    Snakemake gives a workflow their merged settings, but its manual offers no way to their names.
    """
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--configfile", "--configfiles", nargs="*", default=[])
    parser.add_argument("--directory", nargs="?")
    named = parser.parse_known_args()[0]
    start = Path(os.environ.get("PWD", "") if named.directory else "")  # where the user typed it
    return [start / name for name in named.configfile if (start / name).is_file()]


def _source(path: Path) -> bytes:
    try:
        source = path.read_bytes()
    except OSError as error:
        raise TriadicError(
            f"{path.absolute()}: cannot read ({error.strerror}). Restore it, or name another "
            "with --configfile."
        ) from error
    # JSON is YAML, except that it may be indented with tabs.
    return source.replace(b"\t", b" ") if path.suffix == ".json" else source


def _read(path: Path) -> Config:
    source = _source(path)
    try:
        given = yaml.load(source, _Loader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise TriadicError(
            f"{path}, line {line}: {error.problem}. Mend the YAML: indent with spaces, and put "
            "quotes around text that has punctuation."
        ) from error
    except yaml.reader.ReaderError as error:
        line = source.count(b"\n", 0, error.position) + 1
        raise TriadicError(f"{path}, line {line}: not UTF-8 text. Save it as UTF-8.") from error
    if not isinstance(given, dict):
        raise TriadicError(f"{path}, line 1: expected `key: value` lines. See docs/config.md.")
    return given


def _merge(base: Any, changes: Any) -> Any:
    if not isinstance(changes, Mapping):
        return changes
    merged = dict(base) if isinstance(base, dict) else {}
    for key, value in changes.items():
        name = "null" if key is None else str(key)  # as Snakemake reads the key `null`
        merged[name] = _merge(merged.get(name), value)
    return merged


def _settle(value: Any, schema: Mapping[str, Any], root: Mapping[str, Any]) -> Any:
    """Fill in defaults, and restore the types that Snakemake's --config turns into text."""
    if "$ref" in schema:
        schema = root["$defs"][schema["$ref"].rpartition("/")[2]]
    kinds = schema.get("type", ())
    if isinstance(value, dict):
        known, others = schema.get("properties", {}), schema.get("additionalProperties") or {}
        defaults = {
            key: deepcopy(part["default"]) for key, part in known.items() if "default" in part
        }
        value = value | {key: part for key, part in defaults.items() if key not in value}
        return {key: _settle(part, known.get(key, others), root) for key, part in value.items()}
    if isinstance(value, str):
        if "boolean" in kinds and value.lower() in ("true", "false"):
            return value.lower() == "true"
        if ("integer" in kinds or "number" in kinds) and NUMBER.fullmatch(value):
            value = int(value) if value.lstrip("+-").isdigit() else float(value)
        elif "array" in kinds:
            return [value]
    return (
        int(value)
        if kinds == "integer" and isinstance(value, float) and value.is_integer()
        else value
    )


def _explain(error: Any) -> tuple[list[Any], str]:
    keys = list(error.absolute_path)
    name = ".".join(map(str, keys)) or "the config"
    if error.validator == "additionalProperties":
        valid = error.schema["properties"]
        wrong = next(key for key in error.instance if key not in valid)
        return [*keys, wrong], f"unknown key {wrong!r} in {name}. {suggest(str(wrong), valid)}"
    if error.validator == "type":
        kinds = error.validator_value
        wanted = " or ".join(TYPES[kind] for kind in ([kinds] if isinstance(kinds, str) else kinds))
        if error.instance is None:
            return keys, f"{name} is empty, and must be {wanted}. Fill it in, or remove the key."
        remedy = "Put it in quotes" if wanted == "text" else "Correct it"
        return keys, f"{name} must be {wanted}, not {error.instance!r}. {remedy}."
    if error.validator == "enum":
        hint = suggest(str(error.instance), map(str, error.validator_value))
        return keys, f"{name} cannot be {error.instance!r}. {hint}"
    return keys, f"{name}: {error.message}. See docs/config.md."


def _at(value: Any, keys: Sequence[Any]) -> Any:
    """The setting that the keys lead to or into."""
    for key in keys:
        if isinstance(value, Mapping):
            value = value.get(key, ABSENT)
    return value


def _line(source: bytes, keys: Sequence[Any]) -> int:
    node, line = yaml.compose(source, _Loader), 0
    for key in keys:
        pairs = node.value if isinstance(node, yaml.MappingNode) else []
        for name, value in pairs:
            if name.value == key:
                node, line = value, name.start_mark.line
    return line + 1
