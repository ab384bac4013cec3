# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.results.explanation import ExplanationData
from triadic.results.saved import read_result
from triadic.views.explanations import overview
from triadic.views.figures.captions import overview_caption
from triadic.views.figures.nulls import overview_figure
from triadic.views.figures.style import save_figure

with recorded(snakemake):
    records = [
        read_result(path, ExplanationData.from_dict) for path in snakemake.input.explanations
    ]
    found = dict(zip(snakemake.params.titles.values(), records, strict=True))
    overview(found, "What accounts for the closure").save(*snakemake.output.tables)
    save_figure(overview_figure(found), *snakemake.output.figures, caption=overview_caption(found))
