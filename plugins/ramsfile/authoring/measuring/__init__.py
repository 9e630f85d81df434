"""Lines and McCabe indexes from source code."""
