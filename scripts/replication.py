# mypy: disable-error-code="name-defined"
from triadic.core.archive import load_network
from triadic.core.files import write_json, write_text
from triadic.core.spreadsheets import csv_text
from triadic.pipeline.job import recorded
from triadic.pipeline.saved import read_fits
from triadic.replication.evidence import differences, remarks
from triadic.replication.example import example_results
from triadic.replication.samples import read_samples
from triadic.replication.verdicts import Ours, judge
from triadic.results.saved import NotRun

with recorded(snakemake):
    fits, samples = read_fits(snakemake.input.fits), read_samples(snakemake.input.samples)
    ours = Ours(example_results()[1], samples, fits, snakemake.params.seed)
    verdicts = {row["id"]: judge(row, ours) for row in snakemake.params.published}
    school = (
        None
        if isinstance(fits["highschool"]["ergm"], NotRun)
        else load_network(snakemake.input.school)
    )
    groups = differences(list(verdicts.values()), ours, school)
    for group in groups:
        for name in group["ids"]:
            verdicts[name]["note"] += f" {group['evidence']}"
    write_text(snakemake.output.verdicts, csv_text(list(verdicts.values())))
    write_json(snakemake.output.differences, {"differences": groups, "remarks": remarks(ours)})
