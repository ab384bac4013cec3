"""What belongs to this one paper: its networks, tables, figures and verdicts."""
