"""The calibration study: the swap test's false positives and power, beside the Wald test's."""
