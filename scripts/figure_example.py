from triadic.pipeline.job import job_of
from triadic.replication.diagrams import example_figure, triad_figure
from triadic.views.figures.style import save_figure

with job_of(globals()) as job:
    save_figure(triad_figure(), *job.output.triads)
    save_figure(example_figure(), *job.output.example)
