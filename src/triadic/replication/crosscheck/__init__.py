"""Checking the native count ERGM against R's ergm.count."""
