from triadic.core.archive import load_network
from triadic.errors import NotRunError
from triadic.pipeline.job import job_of
from triadic.views.figures.networks import network_figure
from triadic.views.figures.style import not_run_figure, save_figure

with job_of(globals()) as job:
    try:
        figure = network_figure(load_network(job.input.network), **job.settings)
    except NotRunError as reason:
        figure = not_run_figure(reason)
    save_figure(figure, *job.output)
