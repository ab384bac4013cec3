from triadic.figures.forest import forest_figure
from triadic.figures.style import save_figure
from triadic.pipeline.job import job_of

with job_of(globals()) as job:
    save_figure(forest_figure(job.tests()), *job.output)
