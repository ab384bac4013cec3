from triadic.calibration.charts import level_figure, power_figure
from triadic.calibration.rates import level_table, power_table, rejection_rates
from triadic.figures.style import save_figure
from triadic.pipeline.job import job_of

with job_of(globals()) as job:
    rates = rejection_rates(job.input.batches)
    level_table(rates).save(*job.output.level_table)
    power_table(rates).save(*job.output.power_table)
    save_figure(level_figure(rates), *job.output.level_figure)
    save_figure(power_figure(rates), *job.output.power_figure)
