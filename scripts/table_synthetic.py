from triadic.paper.tables import synthetic_table
from triadic.pipeline.job import job_of

with job_of(globals()) as job:
    synthetic_table(job.fits()).save(*job.output)
