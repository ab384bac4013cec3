"""The config's schema: the file's own keys, and one for each option of the readers."""

from pathlib import Path
from typing import Any

import yaml

from triadic.readers.options import DECLARED

QUICK_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)  # not every PyYAML has the first
TEXTS = {"type": "array", "items": {"type": "string"}}
FORMS: dict[str, dict[str, Any]] = {
    "switch": {"type": "boolean"},
    "text": {"type": "string"},
    "names": TEXTS,
    "conditions": TEXTS,
    "number": {"type": "number", "exclusiveMinimum": 0},
}


def load_schema(path: Path) -> dict[str, Any]:
    schema = yaml.load(path.read_bytes(), QUICK_LOADER)
    for name, option in DECLARED.items():
        key = {"enum": list(option.choices)} if option.choices else FORMS[option.form]
        for entry in ("dataset", "collection"):
            schema["$defs"][entry]["properties"][name] = key
    return dict(schema)
