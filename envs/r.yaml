# The cross-check's R. The pipeline installs it by itself, and so does Snakemake's conda route.
channels:
  - conda-forge
dependencies:
  - python=3.11
  - r-base=4.5.3
  - r-ergm=4.12.0
  - r-ergm.count=4.1.3
  - rpy2=3.6.8
