# mypy: disable-error-code="name-defined"
from pathlib import Path

from triadic.core.files import read_json, write_json
from triadic.core.notes import Note
from triadic.inference.fitting import with_test
from triadic.pipeline.job import recorded
from triadic.results.caveats import with_caveats, with_notes
from triadic.results.fit import FitData
from triadic.results.swaptest import Resamples
from triadic.views.sentences.fits import saved_form

with recorded(snakemake):
    records = {Path(path).stem: read_json(path) for path in snakemake.input.fits}
    batches = [read_json(path) for path in snakemake.input.batches]
    fitted = [name for name, record in records.items() if "not_run" not in record]
    for model, name in enumerate(fitted):
        fit = FitData.from_dict(records[name])
        if batches and "not_run" in batches[0]:
            fit = with_notes(fit, Note("test not run", {"reason": batches[0]["not_run"]}))
        elif batches:
            fit = with_caveats(with_test(fit, Resamples.joined(batches), model))
        records[name] = saved_form(fit)
    write_json(snakemake.output.test, records)
