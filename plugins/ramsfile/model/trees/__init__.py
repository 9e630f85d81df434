"""The fault trees of a RAMS file, joined into one graph. `assembly.py` has the steps."""
