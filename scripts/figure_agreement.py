from triadic.figures.style import save_figure
from triadic.files import read_csv
from triadic.paper.charts import agreement_figure
from triadic.pipeline.job import job_of

with job_of(globals()) as job:
    save_figure(agreement_figure(read_csv(job.input.verdicts)), *job.output)
