"""The parts of the report, which `report.py` puts in order."""
