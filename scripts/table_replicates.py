from triadic.pipeline.job import job_of
from triadic.replication.samples import read_samples, replicate_table

with job_of(globals()) as job:
    replicate_table(read_samples(job.input.samples)).save(*job.output)
