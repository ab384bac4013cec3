from triadic.pipeline.job import job_of
from triadic.replication.example import example_results

with job_of(globals()) as job:
    for number, table in enumerate(example_results()[0], 1):
        table.save(*(path for path in job.output if f"table{number}." in path))
