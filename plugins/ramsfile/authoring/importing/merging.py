"""Lays a sheet's values over a document's frontmatter."""

from collections.abc import Iterable, Mapping
from typing import Any

from ramsfile.authoring.importing.sheets import Key


def plain_copy(value: Any) -> Any:
    """A deep copy in ordinary dicts and lists, without the positions that YAML gave them."""
    if isinstance(value, dict):
        return {key: plain_copy(each) for key, each in value.items()}
    if isinstance(value, list):
        return [plain_copy(each) for each in value]
    return value


def merged(current: Mapping[str, Any], given: Mapping[str, Any], blank: Iterable[Key] = ()) -> dict[str, Any]:
    """`current` with the sheet's values, and without those whose cells the sheet leaves blank."""
    result: dict[str, Any] = plain_copy(current)
    for path in blank:
        _drop(result, path)
    _overlay(result, plain_copy(given))
    return result


def _drop(data: object, path: Key) -> None:
    """A mapping that is left empty goes too."""
    key, rest = path[0], path[1:]
    if not isinstance(data, dict) or key not in data:
        return
    if rest:
        _drop(data[key], rest)
    if not rest or data[key] == {}:
        del data[key]


def _overlay(data: dict[str, Any], given: Mapping[str, Any]) -> None:
    for key, value in given.items():
        if isinstance(value, dict) and isinstance(data.get(key), dict):
            _overlay(data[key], value)
        else:
            data[key] = value
