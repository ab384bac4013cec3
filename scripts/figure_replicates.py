from triadic.figures.style import save_figure
from triadic.files import read_csv
from triadic.paper.charts import replicates_figure
from triadic.paper.samples import read_samples
from triadic.pipeline.job import job_of

with job_of(globals()) as job:
    published = {row["id"]: row["published"] for row in read_csv(job.input.published)}
    save_figure(replicates_figure(read_samples(job.input.samples), published), *job.output)
