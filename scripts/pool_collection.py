# mypy: disable-error-code="name-defined"
from triadic.core.files import write_json
from triadic.pipeline.job import recorded
from triadic.pipeline.pooling import join_batches
from triadic.views.sentences.pools import saved_form

with recorded(snakemake, may_skip=True):
    write_json(snakemake.output.pool, saved_form(join_batches(snakemake)))
