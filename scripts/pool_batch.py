# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.pipeline.pooling import resample_batch

with recorded(snakemake, may_skip=True):
    resample_batch(snakemake)
