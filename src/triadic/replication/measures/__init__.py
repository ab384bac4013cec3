"""The paper's statistic beside its rivals, all ranked among the same shuffles."""
