# mypy: disable-error-code="name-defined"
from triadic.core.archive import load_network
from triadic.core.files import check_format, read_json
from triadic.core.nulls import NULLS
from triadic.pipeline.job import recorded
from triadic.results.explanation import Explanation
from triadic.results.fit import Fit
from triadic.results.swaptest import Resamples

with recorded(snakemake, may_skip=True):
    record = read_json(snakemake.input.fit)
    check_format(record, snakemake.input.fit)
    outcomes = {}
    for null in NULLS:
        batches = [read_json(path) for path in snakemake.input[null]]
        outcomes[null] = batches[0].get("not_run") or Resamples.joined(batches)
    net = load_network(snakemake.input.network)
    Explanation.of(Fit.from_dict(record), net, outcomes).save(snakemake.output.explanation)
