from triadic.archive import save_network
from triadic.paper.networks import karate
from triadic.pipeline.job import job_of

with job_of(globals()) as job:
    save_network(karate(), job.output.network)
