from triadic.pipeline.job import job_of
from triadic.replication.tables import synthetic_table

with job_of(globals()) as job:
    synthetic_table(job.fits()).save(*job.output)
