"""The dyad table, and all that goes into its rows."""
