# mypy: disable-error-code="name-defined"
from triadic.pipeline.fits import write_fit, write_partners
from triadic.pipeline.job import recorded

with recorded(snakemake):
    for path, arguments in zip(snakemake.output.fits, snakemake.params.fits, strict=True):
        write_fit(snakemake.input.network, path, arguments)
    write_partners(snakemake.input.network, snakemake.output.dyads, snakemake.params.partners)
