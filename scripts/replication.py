# mypy: disable-error-code="name-defined"
from pathlib import Path

from triadic.core.archive import load_network
from triadic.core.files import write_json, write_text
from triadic.core.spreadsheets import csv_text
from triadic.pipeline.job import recorded
from triadic.pipeline.saved import read_fits
from triadic.replication.evidence import differences, remarks
from triadic.replication.example import example_results
from triadic.replication.implied import Implied, implied_by, implied_table
from triadic.replication.printed import SUBJECTS
from triadic.replication.samples import read_samples
from triadic.replication.verdicts import Ours, judge
from triadic.results.saved import NotRun

with recorded(snakemake):
    fits, samples = read_fits(snakemake.input.fits), read_samples(snakemake.input.samples)
    ours = Ours(
        example_results()[1], samples, fits, snakemake.params.seed, snakemake.params.unjudged
    )
    verdicts = {row["id"]: judge(row, ours) for row in snakemake.params.published}

    published = {name: row["published"] for name, row in verdicts.items()}
    implied: dict[str, Implied | NotRun] = {}
    for path in snakemake.input.networks:
        fit = fits[name := Path(path).stem]["ergm"]
        if isinstance(fit, NotRun):
            implied[name] = fit
        elif ours.unjudged[name]:
            implied[name] = NotRun(ours.unjudged[name])
        else:
            implied[name] = implied_by(published, name, fit, load_network(path))
    table = implied_table({title: implied[name] for name, title in SUBJECTS.items()})
    table.save(*snakemake.output.implied)

    groups = differences(list(verdicts.values()), ours, implied)
    for group in groups:
        for name in group["ids"]:
            verdicts[name]["note"] += " Cause ({certainty}): {cause} {evidence}".format_map(group)
    write_text(snakemake.output.verdicts, csv_text(list(verdicts.values())))
    write_json(snakemake.output.differences, {"differences": groups, "remarks": remarks(ours)})
