from triadic.pipeline.job import job_of
from triadic.views.figures.forest import forest_figure
from triadic.views.figures.style import save_figure

with job_of(globals()) as job:
    save_figure(forest_figure(job.tests()), *job.output)
