"""One answer from many networks: each is resampled alone, and then they are combined."""
