# mypy: disable-error-code="name-defined"
from pathlib import Path

from triadic.pipeline.job import recorded
from triadic.replication.report import write_report

with recorded(snakemake):
    captions = Path(snakemake.input.captions[0]).parent
    write_report(snakemake.output.page, dict(snakemake.params.items()), captions)
