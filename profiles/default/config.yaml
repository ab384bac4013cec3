# Snakemake reads this profile by itself, because it lies beside the Snakefile. Each key replaces
# the same key of a --profile, so the resources are left to those.
nolock: true # Snakemake's lock outlives a killed run; the one in workflow/rules/hooks.smk does not
rerun-incomplete: true # resume after a kill without being asked
scheduler: greedy # the jobs are many and short, and solving for their order would take longer
quiet: [rules, host] # each job has a log in results/logs; --quiet reason shows the jobs
