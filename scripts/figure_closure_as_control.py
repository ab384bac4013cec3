# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.pipeline.saved import read_fits
from triadic.replication.charts import control_figure
from triadic.replication.control import group_effect
from triadic.views.figures.style import save_figure

with recorded(snakemake):
    titles, fits = snakemake.params.titles, read_fits(snakemake.input.fits)
    effects = {title: group_effect(fits[name]["ghype"]) for name, title in titles.items()}
    save_figure(control_figure(effects), *snakemake.output, caption=snakemake.params.caption)
