"""Closure over time: the windows, the test of their order, and the analysis."""
