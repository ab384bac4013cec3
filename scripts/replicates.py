# mypy: disable-error-code="name-defined"
from pathlib import Path

from triadic.core.files import atomic
from triadic.pipeline.job import recorded

with recorded(snakemake), atomic(snakemake.output.rows) as stream:
    for index, path in enumerate(snakemake.input.batches):
        header, _, rows = Path(path).read_bytes().partition(b"\n")
        stream.write(rows if index else header + b"\n" + rows)
