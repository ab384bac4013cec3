# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.pipeline.saved import LABELS, read_fits
from triadic.results.fit import read_tested
from triadic.views.fits import side_by_side

with recorded(snakemake):
    fits = read_fits(snakemake.input.fits)[snakemake.wildcards.dataset]
    fits |= read_tested(snakemake.input.test)
    labelled = {LABELS[variant]: fit for variant, fit in fits.items()}
    side_by_side(labelled, snakemake.params.title).save(*snakemake.output)
