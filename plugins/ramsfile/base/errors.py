"""Failures that end a command with a message instead of a traceback."""


class RamsFileError(Exception):
    """The input, or the machine, keeps the work from being done. The message says why and what to do."""


class CallError(RamsFileError):
    """The call itself is wrong: a path, a revision or an id that does not exist."""
