from triadic.core.files import read_csv
from triadic.pipeline.job import job_of
from triadic.replication.charts import agreement_figure
from triadic.views.figures.style import save_figure

with job_of(globals()) as job:
    save_figure(agreement_figure(read_csv(job.input.verdicts)), *job.output)
