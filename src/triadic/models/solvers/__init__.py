"""Whether a likelihood has a maximum, and how to reach it."""
