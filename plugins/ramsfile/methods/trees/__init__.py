"""Exact fault-tree analysis."""
