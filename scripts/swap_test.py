# mypy: disable-error-code="name-defined"
from pathlib import Path

from triadic.core.files import read_json, write_json
from triadic.inference.fitting import with_test
from triadic.pipeline.job import recorded
from triadic.results.caveats import with_caveats
from triadic.results.fit import FitData
from triadic.results.swaptest import Resamples

with recorded(snakemake):
    records = {Path(path).stem: read_json(path) for path in snakemake.input.fits}
    batches = [read_json(path) for path in snakemake.input.batches]
    fitted = [name for name, record in records.items() if "not_run" not in record]
    for model, name in enumerate(fitted if batches else ()):
        if "not_run" in batches[0]:
            records[name]["notes"].append(f"The swap test was not run. {batches[0]['not_run']}")
        else:
            tested = with_test(FitData.from_dict(records[name]), Resamples.joined(batches), model)
            records[name] = with_caveats(tested).to_dict()
    write_json(snakemake.output.test, records)
