# mypy: disable-error-code="name-defined"
from triadic.pipeline.fits import write_partners
from triadic.pipeline.job import recorded

with recorded(snakemake):
    write_partners(snakemake.input.network, snakemake.output.dyads, snakemake.params.partners)
