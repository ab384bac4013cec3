# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.results.pool import PoolData
from triadic.results.saved import read_result
from triadic.views.figures.captions import pool_caption
from triadic.views.figures.pools import pool_figure
from triadic.views.figures.style import save_figure
from triadic.views.pools import pool_table

with recorded(snakemake):
    pool = read_result(snakemake.input.pool, PoolData.from_dict)
    pool_table(pool, snakemake.params.title).save(*snakemake.output.tables)
    caption = pool_caption(snakemake.params.title, pool)
    save_figure(pool_figure(pool), *snakemake.output.figures, caption=caption)
