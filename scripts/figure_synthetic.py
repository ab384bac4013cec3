from pathlib import Path

from triadic.core.archive import load_network
from triadic.pipeline.job import job_of
from triadic.replication.diagrams import synthetic_figure
from triadic.views.figures.style import save_figure

with job_of(globals()) as job:
    networks = {Path(path).stem: load_network(path) for path in job.input.networks}
    save_figure(synthetic_figure(networks, job.settings["seed"]), *job.output)
