# mypy: disable-error-code="name-defined"
from triadic.core.archive import load_network
from triadic.core.files import check_format, read_json, write_json
from triadic.core.nulls import NULLS
from triadic.pipeline.job import recorded
from triadic.results.explanation import ExplanationData
from triadic.results.fit import FitData
from triadic.results.swaptest import Resamples
from triadic.views.sentences.explanations import saved_form

with recorded(snakemake, may_skip=True):
    record = read_json(snakemake.input.fit)
    check_format(record, snakemake.input.fit)
    outcomes = {}
    for null in NULLS:
        batches = [read_json(path) for path in snakemake.input[null]]
        outcomes[null] = batches[0].get("not_run") or Resamples.joined(batches)
    net = load_network(snakemake.input.network)
    found = ExplanationData.of(FitData.from_dict(record), net, outcomes)
    write_json(snakemake.output.explanation, saved_form(found))
