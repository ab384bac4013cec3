# mypy: disable-error-code="name-defined"
import os

from triadic.core.files import FORMAT, write_json
from triadic.errors import NotRunError, TriadicError
from triadic.pipeline.download import download
from triadic.pipeline.job import recorded

with recorded(snakemake, may_skip=True):
    # These settings change no result, so they are not params, and a change reruns nothing.
    config = snakemake.config
    mirror = os.environ.get("TRIADIC_MIRROR") or config["mirror"]
    try:
        files = download(snakemake.params.files, mirror, **config["download"])
    except NotRunError as reason:
        if config["strict"]:
            raise TriadicError(str(reason)) from reason
        raise
    record = {"files": files, "attempt": snakemake.params.attempt}
    write_json(snakemake.output.status, {"format": FORMAT, **record})
