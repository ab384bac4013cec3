"""From a file or an object to its content, before anything is inferred from it."""
