from pathlib import Path

from triadic.archive import load_network
from triadic.figures.style import save_figure
from triadic.paper.diagrams import synthetic_figure
from triadic.pipeline.job import job_of

with job_of(globals()) as job:
    networks = {Path(path).stem: load_network(path) for path in job.input.networks}
    save_figure(synthetic_figure(networks, job.settings["seed"]), *job.output)
