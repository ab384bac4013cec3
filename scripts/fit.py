# mypy: disable-error-code="name-defined"
from triadic.pipeline.fits import write_fit
from triadic.pipeline.job import recorded

with recorded(snakemake):
    write_fit(snakemake.input.network, snakemake.output.fit, snakemake.params.fit)
