"""The conditional swap test for closure."""
