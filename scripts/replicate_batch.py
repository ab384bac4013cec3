# mypy: disable-error-code="name-defined"
from triadic.core.files import write_text
from triadic.core.messages import progress
from triadic.core.spreadsheets import csv_text
from triadic.models.spec import Spec
from triadic.pipeline.batches import batch_indices
from triadic.pipeline.job import recorded
from triadic.replication.networks import Family
from triadic.replication.replicates import replicate

with recorded(snakemake):
    name, seed = snakemake.wildcards.family, snakemake.params.seed
    family = Family(**snakemake.params.family)
    models = {label: Spec(**model) for label, model in snakemake.params.models.items()}
    batch = batch_indices(snakemake.wildcards)
    indices = progress(batch, len(batch), name)
    rows = [replicate(seed, name, family, index, models) for index in indices]
    write_text(snakemake.output.rows, csv_text(rows))
