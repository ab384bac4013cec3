# mypy: disable-error-code="name-defined"
from triadic.core.archive import load_network
from triadic.core.files import write_text
from triadic.core.spreadsheets import csv_text
from triadic.errors import NotRunError
from triadic.inference.montecarlo import Resampling
from triadic.pipeline.job import recorded
from triadic.replication.measures.trials import ranked

with recorded(snakemake):
    name, test = snakemake.wildcards.dataset, Resampling(**snakemake.params.test)
    try:
        rows = ranked(load_network(snakemake.input.network), snakemake.params.match, test)
    except NotRunError as reason:
        rows = [{"measure": None, "note": f"Not run ({name}): {reason}"}]
    write_text(snakemake.output.rows, csv_text([{"network": name} | row for row in rows]))
