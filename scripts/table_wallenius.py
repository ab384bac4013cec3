from triadic.pipeline.job import job_of
from triadic.replication.tables import wallenius_table

with job_of(globals()) as job:
    titles = job.settings["titles"]
    wallenius_table({titles[name]: fits for name, fits in job.fits().items()}).save(*job.output)
