"""From bytes to documents with line and column, out of a folder or a git revision."""
