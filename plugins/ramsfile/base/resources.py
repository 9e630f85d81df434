"""Where the files that ship with ramsfile are."""

from functools import cache
from pathlib import Path
from typing import Any

from ramsfile.base.yaml_tree import parse_yaml

PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries these folders inside the package; a checkout has them at its top.
_HOME = PACKAGE / "bundled" if (PACKAGE / "bundled").is_dir() else PACKAGE.parent.parent
SCHEMA = _HOME / "schema"
EXAMPLE = _HOME / "assessments"


@cache
def method_data(name: str) -> Any:
    """A YAML file of `schema/`, with each scalar as text so that fractions stay exact."""
    return parse_yaml((SCHEMA / name).read_text(encoding="utf-8"))
