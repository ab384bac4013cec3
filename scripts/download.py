import os

from triadic.core.files import FORMAT, write_json
from triadic.errors import NotRunError, TriadicError
from triadic.pipeline.download import download
from triadic.pipeline.job import job_of

with job_of(globals(), may_skip=True) as job:
    source = job.params.source
    mirror = os.environ.get("TRIADIC_MIRROR") or source["mirror"]
    try:
        download(job.settings["files"], mirror, **source["download"])
    except NotRunError as reason:
        if source["strict"]:
            raise TriadicError(str(reason)) from reason
        raise
    write_json(job.output.status, {"format": FORMAT, "files": job.settings["files"]})
