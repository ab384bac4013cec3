# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.replication.calibration.causes import causes_table
from triadic.replication.calibration.charts import level_figure, power_figure
from triadic.replication.calibration.coverage import coverage_table
from triadic.replication.calibration.rates import level_table, power_table, rejection_rates
from triadic.replication.calibration.ratios import ratio_table
from triadic.views.figures.style import save_figure

with recorded(snakemake):
    rates = rejection_rates(snakemake.input.batches)
    level_table(rates).save(*snakemake.output.level_table)
    power_table(rates).save(*snakemake.output.power_table)
    coverage = coverage_table(
        snakemake.input.errors, snakemake.input.coins, snakemake.params.titles
    )
    coverage.save(*snakemake.output.coverage_table)
    causes_table(snakemake.input.nulls, "What each null rejects").save(
        *snakemake.output.nulls_table
    )
    beyond = causes_table(snakemake.input.beyond, "Networks that the nulls were not designed for")
    beyond.save(*snakemake.output.beyond_table)
    large = causes_table(snakemake.input.large, "Networks of 2,000 nodes, tested as by default")
    large.save(*snakemake.output.large_table)
    ratio_table(snakemake.input.ratios).save(*snakemake.output.ratio_table)
    output, params = snakemake.output, snakemake.params
    save_figure(level_figure(rates), *output.level_figure, caption=params.level_caption)
    save_figure(power_figure(rates), *output.power_figure, caption=params.power_caption)
