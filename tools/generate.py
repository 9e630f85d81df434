"""Writes all generated files. A test fails when one of them is stale."""

from collections.abc import Iterator

from ramsfile.base.resources import SCHEMA
from tools import json_schemas, published_cases, reference

ROOT = SCHEMA.parent


def generated() -> Iterator[tuple[str, str]]:
    """The path and the text of each file. The schemas come first, since the rest is worked out with them."""
    for source in (json_schemas, reference, published_cases):
        yield from source.files().items()


if __name__ == "__main__":
    for name, text in generated():
        (ROOT / name).write_bytes(text.encode())
