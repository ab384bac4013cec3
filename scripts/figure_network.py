# mypy: disable-error-code="name-defined"
from triadic.core.archive import load_network
from triadic.errors import NotRunError
from triadic.pipeline.job import recorded
from triadic.views.figures.networks import network_figure
from triadic.views.figures.style import not_run_figure, save_figure

with recorded(snakemake):
    try:
        net = load_network(snakemake.input.network)
        figure = network_figure(
            net, seed=snakemake.params.seed, attribute=snakemake.params.attribute
        )
    except NotRunError as reason:
        figure = not_run_figure(reason)
    save_figure(figure, *snakemake.output)
