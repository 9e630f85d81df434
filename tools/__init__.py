"""Development tools: they write the files that derive from `schema/` and from the code."""
