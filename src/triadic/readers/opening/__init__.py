"""From a path to the text or bytes of one file."""
