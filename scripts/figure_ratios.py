# mypy: disable-error-code="name-defined"
from triadic.errors import TriadicError
from triadic.pipeline.job import recorded
from triadic.results.fit import FitData
from triadic.results.saved import NotRun, read_result
from triadic.views.figures.captions import not_run_caption, ratio_caption
from triadic.views.figures.ratios import ratio_figure
from triadic.views.figures.style import not_run_figure, save_figure

with recorded(snakemake):
    title, fit = snakemake.params.title, read_result(snakemake.input.fit[0], FitData.from_dict)
    try:
        if isinstance(fit, NotRun):
            raise TriadicError(fit.reason)
        figure, caption = ratio_figure(fit), ratio_caption(title, fit)
    except TriadicError as reason:
        figure, caption = not_run_figure(reason), not_run_caption(title, reason)
    save_figure(figure, *snakemake.output, caption=caption)
