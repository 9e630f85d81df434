"""Scores, top events and findings: what the commands and the pages show."""
