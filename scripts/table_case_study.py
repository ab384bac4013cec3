from triadic.pipeline.job import job_of
from triadic.replication.tables import case_table

with job_of(globals()) as job:
    (fits,) = job.fits().values()
    title = f"{job.settings['title']} (the paper's Table {job.wildcards.number})"
    case_table(fits, title).save(*job.output)
