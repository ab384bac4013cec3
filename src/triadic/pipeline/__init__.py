"""What the workflow needs beyond the analysis: config, downloads, checksums and safety.

These modules take plain paths and values. None of them imports Snakemake.
"""
