"""A number for each pair of nodes, as a covariate or an exposure gives it."""
