from triadic.pipeline.job import job_of
from triadic.replication.calibration.charts import level_figure, power_figure
from triadic.replication.calibration.rates import level_table, power_table, rejection_rates
from triadic.views.figures.style import save_figure

with job_of(globals()) as job:
    rates = rejection_rates(job.input.batches)
    level_table(rates).save(*job.output.level_table)
    power_table(rates).save(*job.output.power_table)
    save_figure(level_figure(rates), *job.output.level_figure)
    save_figure(power_figure(rates), *job.output.power_figure)
