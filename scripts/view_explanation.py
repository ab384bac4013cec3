# mypy: disable-error-code="name-defined"
from triadic.core.archive import load_network
from triadic.core.files import read_json
from triadic.pipeline.job import recorded
from triadic.views.explanations import summarise
from triadic.views.figures.nulls import explanation_figure
from triadic.views.figures.style import not_run_figure, save_figure

with recorded(snakemake):
    found = read_json(snakemake.input.explanation)
    summarise(found, snakemake.params.title).save(*snakemake.output.tables)
    if "not_run" in found:
        figure = not_run_figure(found["not_run"])
    else:
        figure = explanation_figure(found, load_network(snakemake.input.network))
    save_figure(figure, *snakemake.output.figures)
