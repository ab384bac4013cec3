"""From interpreted ties to a Network."""
