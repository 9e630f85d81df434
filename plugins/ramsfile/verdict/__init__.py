"""The one verdict: whether each requirement is met, and what keeps that from being shown. See `judging.py`."""
