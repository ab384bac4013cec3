from triadic.core.files import read_json
from triadic.pipeline.job import job_of
from triadic.replication.crosscheck.table import crosscheck_table

with job_of(globals()) as job:
    rows = [row for path in job.input.rows for row in read_json(path)]
    crosscheck_table(rows).save(job.output.csv, *job.output.tables)
