# For --software-deployment-method conda. The scripts take triadic itself from Snakemake's path.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - jinja2>=3.1
  - matplotlib-base>=3.10
  - networkx>=3.4
  - numba>=0.60
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2
  - pyarrow>=17
  - pyyaml>=6
  - rdata>=1.0
  - requests>=2.31
  - scikit-network>=0.33.3
  - scipy>=1.13
  - threadpoolctl>=3.5
  - tqdm>=4.66
  - urllib3>=2.2
