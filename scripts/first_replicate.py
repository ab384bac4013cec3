from triadic.core.archive import save_network
from triadic.pipeline.job import job_of
from triadic.replication.networks import Family, generator

with job_of(globals()) as job:
    rng = generator(job.settings["seed"], job.wildcards.family, 0)
    save_network(Family(**job.settings["family"]).draw(rng), job.output.network)
