from triadic.core.files import write_text
from triadic.core.messages import progress
from triadic.pipeline.job import job_of
from triadic.replication.calibration.trials import trial
from triadic.views.tabular import csv_text

with job_of(globals()) as job:
    name = job.wildcards.scenario
    indices = progress(job.indices, len(job.indices), name)
    rows = [row for index in indices for row in trial(name, index=index, **job.settings)]
    write_text(job.output.rows, csv_text(rows))
