from triadic.core.archive import save_network
from triadic.pipeline.job import job_of
from triadic.replication.networks import karate

with job_of(globals()) as job:
    save_network(karate(), job.output.network)
