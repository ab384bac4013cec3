# mypy: disable-error-code="name-defined"
from triadic.core.archive import load_network
from triadic.pipeline.job import recorded
from triadic.results.explanation import ExplanationData
from triadic.results.saved import NotRun, read_result
from triadic.views.explanations import explanation_table
from triadic.views.figures.captions import explanation_caption
from triadic.views.figures.nulls import explanation_figure
from triadic.views.figures.style import not_run_figure, save_figure

with recorded(snakemake):
    found = read_result(snakemake.input.explanation, ExplanationData.from_dict)
    explanation_table(found, snakemake.params.title).save(*snakemake.output.tables)
    if isinstance(found, NotRun):
        figure = not_run_figure(found.reason)
    else:
        figure = explanation_figure(found, load_network(snakemake.input.network))
    caption = explanation_caption(snakemake.params.title, found)
    save_figure(figure, *snakemake.output.figures, caption=caption)
