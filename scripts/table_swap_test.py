# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.pipeline.saved import read_tests
from triadic.views.fits import swap_table

with recorded(snakemake):
    tests = read_tests(snakemake.input.tests, snakemake.params.titles)
    swap_table(tests, "Closure by the swap test, beside the Wald test").save(*snakemake.output)
