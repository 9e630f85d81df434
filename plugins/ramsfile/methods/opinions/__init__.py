"""Estimates that do not come from TOPAAS. SciPy is imported only where it is used."""
