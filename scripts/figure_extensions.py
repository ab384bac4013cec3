# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.pipeline.saved import read_tests
from triadic.views.figures.forest import forest_figure
from triadic.views.figures.style import save_figure

with recorded(snakemake):
    tests = read_tests(snakemake.input.tests, snakemake.params.titles)
    save_figure(forest_figure(tests), *snakemake.output, caption=snakemake.params.caption)
