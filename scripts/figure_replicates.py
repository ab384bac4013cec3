from triadic.core.files import read_csv
from triadic.pipeline.job import job_of
from triadic.replication.charts import replicates_figure
from triadic.replication.samples import read_samples
from triadic.views.figures.style import save_figure

with job_of(globals()) as job:
    published = {row["id"]: row["published"] for row in read_csv(job.input.published)}
    save_figure(replicates_figure(read_samples(job.input.samples), published), *job.output)
