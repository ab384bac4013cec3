# Snakemake reads this profile by itself, because it lies beside the Snakefile.
rerun-incomplete: true # resume after a kill without being asked
scheduler: greedy # the jobs are many and short, and solving for their order would take longer
quiet: [rules, host] # each job has a log in results/logs; --quiet reason shows the jobs

# What a job gets unless its rule says otherwise. Snakemake would let these replace the whole of
# another profile's, with its partition and account, so they give way when one is in use.
__use_yte__: true
__definitions__:
  - import os, sys
?if "--profile" not in " ".join(sys.argv) and "SNAKEMAKE_PROFILE" not in os.environ:
  default-resources:
    mem_mb: 1000
    runtime: 10 # minutes
