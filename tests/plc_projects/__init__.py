"""Tries the counters on real projects, outside CI. The manual's table of formats comes from this."""
