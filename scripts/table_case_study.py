# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.pipeline.saved import read_fits
from triadic.replication.tables import case_table

with recorded(snakemake):
    (fits,) = read_fits(snakemake.input.fits).values()
    title = f"{snakemake.params.title}: our fits for the paper's Table {snakemake.wildcards.number}"
    case_table(fits, title).save(*snakemake.output)
