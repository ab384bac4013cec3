"""Recipes: what each finished job was made from.

A job that succeeds leaves its params, and a checksum of each input, in results/recipes/. Whoever
reads the workflow compares those with the job as it would run now. That needs neither the
metadata in .snakemake/ nor the files' times, and it writes nothing.

`job` is anything with Snakemake's `params`, `input` and `log`.
"""

import json
from functools import cache
from pathlib import Path
from typing import Any

from triadic.core.files import sha256


def recipe_path(job: Any) -> Path:
    """The log's path, with recipes/ in the place of logs/."""
    parts = list(Path(job.log[0]).parts)
    if "logs" in parts:
        parts[parts.index("logs")] = "recipes"
    return Path(*parts).with_suffix(".json")


def recipe_of(job: Any) -> str:
    """The recipe's text. It is compared as text, because the order of settings can matter."""
    recipe = {
        "params": dict(job.params.items()) | _unnamed(job.params),
        "input": {str(path): _checksum(str(path)) for path in job.input},
    }
    return json.dumps(recipe, indent=2, default=repr) + "\n"


def follows_recipe(job: Any) -> bool:
    """Whether the job last succeeded with the params and the inputs that it has now."""
    try:
        recorded = recipe_path(job).read_bytes()
    except OSError:
        return False
    return recorded == recipe_of(job).encode()


def _unnamed(params: Any) -> dict[str, Any]:
    """Snakemake lists the params that have no name first."""
    return {str(index): params[index] for index in range(len(params) - len(params.keys()))}


@cache
def _checksum(path: str) -> str | None:
    return sha256(path) if Path(path).is_file() else None
