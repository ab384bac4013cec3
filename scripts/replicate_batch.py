from triadic.core.files import write_text
from triadic.core.messages import progress
from triadic.models.spec import Spec
from triadic.pipeline.job import job_of
from triadic.replication.networks import Family
from triadic.replication.replicates import replicate
from triadic.views.tabular import csv_text

with job_of(globals()) as job:
    name, family = job.wildcards.family, Family(**job.settings["family"])
    models = {label: Spec(**model) for label, model in job.settings["models"].items()}
    indices = progress(job.indices, len(job.indices), name)
    rows = [replicate(job.settings["seed"], name, family, index, models) for index in indices]
    write_text(job.output.rows, csv_text(rows))
