"""Where the files that ship with ramsfile are."""

from functools import cache
from pathlib import Path
from typing import Any

PACKAGE = Path(__file__).resolve().parent.parent
WEB = PACKAGE / "web"


def _data_folder() -> Path:
    """A wheel carries the data inside the package; a checkout has it at its top."""
    bundled = PACKAGE / "bundled"
    if bundled.is_dir():
        return bundled
    return PACKAGE.parent.parent


SCHEMA = _data_folder() / "schema"
EXAMPLE = _data_folder() / "assessments"


@cache
def method_data(name: str) -> Any:
    """A YAML file of `schema/`, with each scalar as text so that fractions stay exact."""
    from ramsfile.base.yaml_tree import parse_yaml  # here, since Dutch help needs only `PACKAGE`

    return parse_yaml((SCHEMA / name).read_text(encoding="utf-8"))


@cache
def installed_version(package: str = "ramsfile") -> str:
    """Empty if the package is not installed."""
    from importlib import metadata  # slow to import

    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return ""
