# mypy: disable-error-code="name-defined"
from triadic.core.files import read_json
from triadic.pipeline.job import recorded
from triadic.replication.crosscheck.table import crosscheck_table

with recorded(snakemake):
    rows = [row for path in snakemake.input.rows for row in read_json(path)]
    crosscheck_table(rows).save(snakemake.output.csv, *snakemake.output.tables)
