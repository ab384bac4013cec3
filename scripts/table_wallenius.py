# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.pipeline.saved import read_fits
from triadic.replication.tables import wallenius_table

with recorded(snakemake):
    titles = snakemake.params.titles
    by_title = {titles[name]: fits for name, fits in read_fits(snakemake.input.fits).items()}
    wallenius_table(by_title).save(*snakemake.output)
