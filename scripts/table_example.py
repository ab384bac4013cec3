# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.replication.example import example_results

with recorded(snakemake):
    for number, table in enumerate(example_results()[0], 1):
        table.save(*(path for path in snakemake.output if f"table{number}." in path))
