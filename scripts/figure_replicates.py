# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.replication.charts import replicates_figure
from triadic.replication.samples import read_samples
from triadic.views.figures.style import save_figure

with recorded(snakemake):
    published = {row["id"]: row["published"] for row in snakemake.params.published}
    figure = replicates_figure(read_samples(snakemake.input.samples), published)
    save_figure(figure, *snakemake.output, caption=snakemake.params.caption)
