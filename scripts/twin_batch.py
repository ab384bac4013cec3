# mypy: disable-error-code="name-defined"
from triadic.core.archive import load_network
from triadic.core.files import write_text
from triadic.core.messages import progress
from triadic.core.spreadsheets import csv_text
from triadic.errors import NotRunError
from triadic.pipeline.batches import batch_indices
from triadic.pipeline.job import recorded
from triadic.replication.calibration.trials import twin_trial

with recorded(snakemake):
    name, batch = snakemake.wildcards.dataset, batch_indices(snakemake.wildcards)
    try:
        net = load_network(snakemake.input.network)
        indices = progress(batch, len(batch), name)
        rows = [twin_trial(net, name, index=index, **snakemake.params.trial) for index in indices]
    except NotRunError as reason:
        rows = [{"scenario": name, "note": f"Not run ({name}): {reason}"}]
    write_text(snakemake.output.rows, csv_text(rows))
