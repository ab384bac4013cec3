# mypy: disable-error-code="name-defined"
from triadic.core.files import write_json, write_not_run
from triadic.pipeline.job import recorded
from triadic.results.saved import NotRun, read_result
from triadic.results.timeline import TimelineData
from triadic.views.figures.captions import timeline_caption
from triadic.views.figures.style import save_figure
from triadic.views.figures.timeline import timeline_figure
from triadic.views.sentences.timeline import saved_form
from triadic.views.timeline import timeline_table

with recorded(snakemake):
    timeline = read_result(snakemake.input.numbers, TimelineData.from_dict)
    if isinstance(timeline, NotRun):
        write_not_run(snakemake.output.timeline, timeline.reason)
    else:
        write_json(snakemake.output.timeline, saved_form(timeline))
    timeline_table(timeline, snakemake.params.title).save(*snakemake.output.table)
    caption = timeline_caption(snakemake.params.title, timeline)
    save_figure(timeline_figure(timeline), *snakemake.output.figure, caption=caption)
