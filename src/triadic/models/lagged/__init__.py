"""The lagged model: each window's edges, regressed on the window before and on the usual."""
