# mypy: disable-error-code="name-defined"
from triadic.core.archive import load_network
from triadic.errors import NotRunError
from triadic.pipeline.job import recorded
from triadic.views.figures.captions import network_caption, not_run_caption
from triadic.views.figures.networks import network_figure
from triadic.views.figures.style import not_run_figure, save_figure

with recorded(snakemake):
    title, attribute = snakemake.params.title, snakemake.params.attribute
    try:
        net = load_network(snakemake.input.network)
        figure = network_figure(net, attribute, snakemake.params.seed)
        caption = network_caption(title, net, attribute)
    except NotRunError as reason:
        figure, caption = not_run_figure(reason), not_run_caption(title, reason)
    save_figure(figure, *snakemake.output, caption=caption)
