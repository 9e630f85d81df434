"""The formal report, through pandoc."""
