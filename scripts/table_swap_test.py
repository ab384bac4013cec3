from triadic.pipeline.job import job_of
from triadic.views.tables import swap_table

with job_of(globals()) as job:
    swap_table(job.tests(), "Closure by the swap test, beside the Wald test").save(*job.output)
