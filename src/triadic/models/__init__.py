"""From a network and a specification to a maximum of the likelihood."""
