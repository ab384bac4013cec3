# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.replication.charts import replicates_figure
from triadic.replication.samples import read_samples
from triadic.views.figures.style import save_figure

with recorded(snakemake):
    rows = [] if snakemake.params.unlike else snakemake.params.published
    published = {row["id"]: row["published"] for row in rows}
    figure = replicates_figure(read_samples(snakemake.input.samples), published)
    caption = f"{snakemake.params.caption} {snakemake.params.unlike}".strip()
    save_figure(figure, *snakemake.output, caption=caption)
