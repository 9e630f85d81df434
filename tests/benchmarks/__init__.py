"""Benchmarks. They print ratios that were measured in one run, and assert nothing about time."""
