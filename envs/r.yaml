# For the cross-check under --software-deployment-method conda.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - numba>=0.60
  - numpy>=2.0
  - scipy>=1.13
  - tqdm>=4.66
  - r-base>=4.2
  - r-ergm.count>=4.1.1
  - rpy2>=3.5.11
