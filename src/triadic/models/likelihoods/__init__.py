"""Each model's likelihood on the dyad table."""
