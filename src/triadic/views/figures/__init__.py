"""Figures of any network or fit, in one style."""
