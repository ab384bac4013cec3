# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.pipeline.saved import read_fits
from triadic.replication.tables import case_table

with recorded(snakemake):
    (fits,) = read_fits(snakemake.input.fits).values()
    relation = "with other settings than" if snakemake.params.unlike else "for"
    table = f"the paper's Table {snakemake.wildcards.number}"
    title = f"{snakemake.params.title}: our fits {relation} {table}"
    case_table(fits, title).save(*snakemake.output)
