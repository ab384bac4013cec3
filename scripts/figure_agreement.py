# mypy: disable-error-code="name-defined"
from triadic.core.files import read_csv
from triadic.pipeline.job import recorded
from triadic.replication.charts import agreement_figure
from triadic.views.figures.style import save_figure

with recorded(snakemake):
    figure = agreement_figure(read_csv(snakemake.input.verdicts))
    save_figure(figure, *snakemake.output, caption=snakemake.params.caption)
