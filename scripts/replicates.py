from pathlib import Path

from triadic.core.files import atomic
from triadic.pipeline.job import job_of

with job_of(globals()) as job, atomic(job.output.rows) as stream:
    for index, path in enumerate(job.input.batches):
        header, _, rows = Path(path).read_bytes().partition(b"\n")
        stream.write(rows if index else header + b"\n" + rows)
