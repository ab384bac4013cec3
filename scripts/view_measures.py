# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.replication.measures import views
from triadic.views.figures.style import save_figure

with recorded(snakemake):
    rates, output = views.rates_of(snakemake.input.batches), snakemake.output
    views.level_table(rates).save(*output.level)
    views.power_table(rates).save(*output.power)
    views.dataset_table(snakemake.input.datasets, snakemake.params.titles).save(*output.datasets)
    save_figure(views.measures_figure(rates), *output.figure, caption=snakemake.params.caption)
