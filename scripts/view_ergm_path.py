# mypy: disable-error-code="name-defined"
import numpy as np

from triadic.core.files import check_format, read_json
from triadic.errors import NotRunError
from triadic.pipeline.job import recorded
from triadic.replication.ergm_path import TITLE, Paths, path_figure, path_table
from triadic.replication.printed import printed_coefficients
from triadic.results.fit import FitData
from triadic.views.figures.style import not_run_figure, save_figure
from triadic.views.layout.table import Table

with recorded(snakemake):
    try:
        runs = []
        for name in snakemake.input.runs:
            check_format(record := read_json(name), name)
            runs.append(np.array(record["path"]))
        fit = FitData.from_dict(read_json(snakemake.input.fit))
        published = {row["id"]: row["published"] for row in snakemake.params.published}
        if (printed := printed_coefficients(published, "highschool", fit.names)) is None:
            raise NotRunError("The configured model does not have the paper's terms.")
        paths = Paths(fit.names, runs, np.array(printed, float), fit.estimate)
        table, figure = path_table(paths), path_figure(paths)
    except NotRunError as reason:
        table = Table(TITLE, ["note"], [[f"Not run. {reason}"]], [{"note": f"not run: {reason}"}])
        figure = not_run_figure(reason)
    table.save(*snakemake.output.table)
    save_figure(figure, *snakemake.output.figure, caption=snakemake.params.caption)
