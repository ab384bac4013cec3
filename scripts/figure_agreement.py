# mypy: disable-error-code="name-defined"
from triadic.core.files import read_csv
from triadic.pipeline.job import recorded
from triadic.replication.charts import agreement_figure
from triadic.views.figures.style import save_figure

with recorded(snakemake):
    save_figure(agreement_figure(read_csv(snakemake.input.verdicts)), *snakemake.output)
