# mypy: disable-error-code="name-defined"
from triadic.core.archive import load_network
from triadic.core.files import check_format, read_json, write_json
from triadic.pipeline.job import recorded
from triadic.replication.crosscheck.checks import path_of
from triadic.replication.crosscheck.runner import R
from triadic.results.fit import FitData

with recorded(snakemake, may_skip=True):
    check_format(record := read_json(snakemake.input.fit), snakemake.input.fit)
    check_format(found := read_json(snakemake.input.r), snakemake.input.r)
    fit = FitData.from_dict(record, load_network(snakemake.input.network))
    path = path_of(R(**found["r"]), fit, **snakemake.params.run)
    write_json(snakemake.output.path, {"format": record["format"], "path": path.tolist()})
