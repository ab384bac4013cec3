# mypy: disable-error-code="name-defined"
from pathlib import Path

from triadic.core.archive import load_network
from triadic.pipeline.job import recorded
from triadic.replication.diagrams import synthetic_figure
from triadic.views.figures.style import save_figure

with recorded(snakemake):
    networks = {Path(path).stem: load_network(path) for path in snakemake.input.networks}
    figure = synthetic_figure(networks, snakemake.params.seed)
    save_figure(figure, *snakemake.output, caption=snakemake.params.caption)
