"""YAML as a tree of text with positions.

Scalars stay text, because only the schema knows whether `1.10` is a version or a number.
"""

from typing import Any

from ramsfile.base.yaml_plain import read_plain
from ramsfile.base.yaml_values import Duplicate


def parse_yaml(text: str, first_line: int = 1, duplicates: list[Duplicate] | None = None) -> Any:
    """The value in `text`, as `Map`, `Seq`, `str` and `None`. Repeated keys are added to `duplicates`."""
    plain = read_plain(text, first_line)
    if plain is not None:
        return plain
    from ramsfile.base.yaml_events import read_any

    return read_any(text, first_line, duplicates)
