"""The jobs of a collection."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

from triadic.api.studies import Study
from triadic.core.archive import load_network
from triadic.core.files import FORMAT, check_format, read_json, write_json
from triadic.inference.pooling.each import Resampled
from triadic.results.pool import PoolData


def resample_batch(job: Any) -> None:
    """Of n batches, each takes every n-th network."""
    study, part, total = _study(job), int(job.wildcards.part), int(job.wildcards.parts)
    found = study.resampled(list(study.members)[part - 1 :: total], job.threads)
    write_json(job.output.networks, {"format": FORMAT, "networks": list(map(asdict, found))})


def join_batches(job: Any) -> PoolData:
    networks = []
    for path in job.input.batches:
        check_format(batch := read_json(path), path)
        networks += [Resampled(**saved) for saved in batch["networks"]]
    return _study(job).pooled(networks)


def _study(job: Any) -> Study:
    arguments = dict(job.params.arguments)
    saved = {Path(path).stem: load_network(path) for path in job.input.networks}
    return Study.of(arguments.pop("files") or saved, **arguments)
