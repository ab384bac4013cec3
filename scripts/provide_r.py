# mypy: disable-error-code="name-defined"
from dataclasses import asdict

from triadic.core.files import FORMAT, write_json
from triadic.errors import NotRunError, TriadicError
from triadic.pipeline.job import recorded
from triadic.replication.crosscheck.finding import provide_r

with recorded(snakemake, may_skip=True):
    # These settings change no result, so they are not params, and a change reruns nothing.
    strict, timeout = snakemake.config["strict"], snakemake.config["download"]["timeout"]
    params = snakemake.params
    try:
        r, versions = provide_r(params.choice, params.pins, timeout)
    except NotRunError as reason:
        if strict and params.choice != "none":
            raise TriadicError(str(reason)) from reason
        raise
    record = {"r": asdict(r), "versions": versions, "attempt": params.state["attempt"]}
    write_json(snakemake.output.r, {"format": FORMAT, **record})
