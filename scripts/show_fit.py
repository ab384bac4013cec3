# mypy: disable-error-code="name-defined"
from triadic.core.files import read_json, write_json
from triadic.pipeline.job import recorded
from triadic.results.fit import FitData
from triadic.views.sentences.fits import saved_form
from triadic.views.sentences.notes import warn_of

with recorded(snakemake):
    for numbers, path in zip(snakemake.input.estimates, snakemake.output.fits, strict=True):
        record = read_json(numbers)
        if "not_run" not in record:
            fit = FitData.from_dict(record)
            warn_of(fit.caveats)
            record = saved_form(fit)
        write_json(path, record)
