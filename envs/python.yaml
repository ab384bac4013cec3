# For --software-deployment-method conda. The scripts take triadic itself from Snakemake's path.
channels:
  - conda-forge
dependencies:
  - python=3.11
  - chardet=7.4.3
  - jinja2=3.1.6
  - matplotlib-base=3.11.2
  - networkx=3.6.1
  - numba=0.68.0
  - numpy=2.4.6
  - openpyxl=3.1.5
  - pandas=3.0.6
  - pillow=12.3.0
  - pyarrow=25.0.0
  - pyyaml=6.0.3
  - rdata=1.1.0
  - requests=2.34.2
  - scikit-network=0.33.5
  - scipy=1.17.1
  - threadpoolctl=3.7.0
  - tqdm=4.70.1
  - urllib3=2.8.0
