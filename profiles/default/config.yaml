# Snakemake reads this profile by itself, because it lies beside the Snakefile.
rerun-incomplete: true # resume after a kill without being asked
scheduler: greedy # the jobs are many and short, and solving for their order would take longer
quiet: [rules, host] # each job has a log in results/logs; --quiet reason shows the jobs
