"""Shows how far long work is. It writes only to a terminal, so logs stay clean."""

import sys
from collections.abc import Collection, Iterator
from contextvars import ContextVar
from typing import TypeVar

from ramsfile.base.texts import Language

Item = TypeVar("Item")

terminal_language = ContextVar("terminal_language", default="en")
"""A command that does long work sets it."""


def counted(items: Collection[Item], key: str) -> Iterator[Item]:
    """The items, while the text of `key`, such as "Setting part 3 of 40", tells which one is at hand."""
    if not sys.stderr.isatty():
        yield from items
        return
    language = Language(terminal_language.get())
    for number, item in enumerate(items, start=1):
        line = language(key, number=number, total=len(items))
        _write_in_place(line)
        try:
            yield item
        finally:
            _write_in_place(" " * len(line))


def _write_in_place(line: str) -> None:
    sys.stderr.write(f"{line}\r")
    sys.stderr.flush()
