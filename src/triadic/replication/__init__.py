"""This one paper: its networks, tables, figures, verdicts, cross-check and calibration."""
