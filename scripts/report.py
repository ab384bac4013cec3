from pathlib import Path

from triadic.pipeline.job import job_of
from triadic.replication.report import write_report

with job_of(globals()) as job:
    captions = Path(job.input.captions[0]).parent
    write_report(job.output.page, job.settings, captions, job.input.optional)
