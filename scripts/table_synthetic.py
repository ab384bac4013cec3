# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.pipeline.saved import read_fits
from triadic.replication.tables import synthetic_table

with recorded(snakemake):
    synthetic_table(read_fits(snakemake.input.fits), snakemake.params.unlike).save(
        *snakemake.output
    )
