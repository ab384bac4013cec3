from triadic.paper.tables import wallenius_table
from triadic.pipeline.job import job_of

with job_of(globals()) as job:
    titles = job.settings["titles"]
    wallenius_table({titles[name]: fits for name, fits in job.fits().items()}).save(*job.output)
