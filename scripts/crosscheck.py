# mypy: disable-error-code="name-defined"
from triadic.core.files import read_json
from triadic.pipeline.job import recorded
from triadic.replication.crosscheck.table import controls_table, crosscheck_table

with recorded(snakemake):
    rows = [row for path in snakemake.input.rows for row in read_json(path)]
    checks = [row for row in rows if "control" not in row]
    crosscheck_table(checks).save(snakemake.output.csv, *snakemake.output.tables)
    controls_table([row for row in rows if "control" in row]).save(*snakemake.output.controls)
