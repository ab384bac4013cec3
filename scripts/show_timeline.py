# mypy: disable-error-code="name-defined"
from triadic.core.files import read_json
from triadic.pipeline.job import recorded
from triadic.views.figures.style import save_figure
from triadic.views.figures.timeline import timeline_figure
from triadic.views.timeline import timeline_table

with recorded(snakemake):
    record = read_json(snakemake.input.timeline)
    timeline_table(record, snakemake.params.title).save(*snakemake.output.table)
    save_figure(timeline_figure(record, snakemake.params.title), *snakemake.output.figure)
