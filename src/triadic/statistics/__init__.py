"""Shared partners, and what they cost to compute."""
