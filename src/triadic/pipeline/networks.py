"""A dataset's network, with all that its entry in the config adds to it."""

from collections.abc import Mapping
from typing import Any

from triadic.core.network import Network
from triadic.pipeline.addresses import File
from triadic.pipeline.download import verified_path
from triadic.readers.read import read_with_pairs


def dataset_network(edges: Any, files: Mapping[str, Any], options: Mapping[str, Any]) -> Network:
    """`files` and `options` are those of a `Dataset`, and `edges` is anything that `read` takes."""
    beside = {
        "nodes": source_of(files["nodes"]),
        "covariates": {name: source_of(file) for name, file in files["covariates"].items()},
        "exposure": source_of(files["exposure"]),
    }
    return read_with_pairs(edges, {**options, **beside})


def source_of(file: File | None) -> str | None:
    """As the command line would name it: FILE, or FILE:OBJECT."""
    if file is None:
        return None
    path = verified_path(file)
    return f"{path}:{file['object']}" if "object" in file else path
