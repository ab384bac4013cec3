# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.replication.sections.optional import write_section

with recorded(snakemake):
    write_section(snakemake.output.section, dict(snakemake.params.items()))
