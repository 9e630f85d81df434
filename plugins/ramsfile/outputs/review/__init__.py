"""A diff and a history, in each of their formats."""
