# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.replication.diagrams import example_figure, triad_figure
from triadic.views.figures.style import save_figure

with recorded(snakemake):
    save_figure(triad_figure(), *snakemake.output.triads, caption=snakemake.params.triads)
    save_figure(example_figure(), *snakemake.output.example, caption=snakemake.params.example)
