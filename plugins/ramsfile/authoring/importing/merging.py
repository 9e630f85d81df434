"""Lays a sheet's values over a document's frontmatter."""

from collections.abc import Iterable, Mapping
from typing import Any

from ramsfile.authoring.importing.sheets import Key

_CodeEntries = list[dict[str, Any]]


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
    if isinstance(data, list):
        _drop_in_list(data, path[0], path[1:])
    elif isinstance(data, dict) and path[0] in data:
        _drop_in_mapping(data, path[0], path[1:])


def _drop_in_list(items: list[Any], number: str, rest: Key) -> None:
    """A sheet counts from 1."""
    if rest and number.isdecimal() and 0 < int(number) <= len(items):
        _drop(items[int(number) - 1], rest)


def _drop_in_mapping(data: dict[str, Any], key: str, rest: Key) -> None:
    """A mapping that is left empty goes too."""
    if rest:
        _drop(data[key], rest)
    if not rest or data[key] == {}:
        del data[key]


def _overlay(data: dict[str, Any], given: Mapping[str, Any]) -> None:
    if "code" in data:
        # An entry whose module was blanked is gone.
        data["code"] = [entry for entry in data["code"] if "module" in entry]
    for key, value in given.items():
        if isinstance(value, dict) and isinstance(data.get(key), dict):
            _overlay(data[key], value)
        elif key == "code":
            data[key] = _merged_code(data.get(key, []), value)
        else:
            data[key] = value


def _merged_code(old: _CodeEntries, new: _CodeEntries) -> _CodeEntries:
    """What the sheet does not carry, such as `source`, stays with its module."""
    if len(old) == len(new):
        return [{**before, **after} for before, after in zip(old, new, strict=True)]
    return [{**_entry_for(entry.get("module"), old), **entry} for entry in new]


def _entry_for(module: str | None, entries: _CodeEntries) -> dict[str, Any]:
    for entry in entries:
        if entry["module"] == module:
            return entry
    return {}
