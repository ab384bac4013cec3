# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.replication.report import write_report

with recorded(snakemake):
    write_report(snakemake.output.page, dict(snakemake.params.items()))
