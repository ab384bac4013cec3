# snakemake --profile profiles/slurm
executor: slurm
jobs: 100
cores: 2 # the most that one job, or one group of small jobs, asks of a node
local-cores: 2
latency-wait: 30
group-components:
  fits: 20
  views: 20
default-resources: # what a job gets unless its rule says otherwise
  mem_mb: 1000
  runtime: 10 # minutes
  # slurm_partition: short
  # slurm_account: my_account
