"""Gives the text of cells the types of the document's schema, by the same readers as YAML."""

import copy
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ramsfile.authoring.importing.sheets import Given, Key
from ramsfile.base.problems import Problem
from ramsfile.base.texts import Message
from ramsfile.base.yaml_tree import Map, Seq
from ramsfile.reading.typed_values import with_types

_LISTS = ("range", "libraries", "tdt")
_LIST_ITEM = re.compile(r"(?:[^;]|;;)+")


def typed(kind: str, values: Mapping[Key, Given], problems: list[Problem]) -> dict[str, Any]:
    """The frontmatter that the filled-in cells make up. Problems name their cell."""
    tree = Map()
    tree["kind"], tree.marks["kind"] = kind, (0, 0)
    givens = list(values.values())
    # A mark's line is the index of its cell, by which a problem finds that cell again.
    for index, (path, given) in enumerate(values.items()):
        if given.text and not _put(tree, path, _node(path, given.text, index), index):
            problems.append(given.problem("unreadable-cell.row"))
    if isinstance(parts := tree.get("code"), Map) and all(map(str.isdecimal, parts)):
        tree["code"] = _sequence(
            [parts[number] for number in sorted(parts, key=int)],
            [parts.marks[number] for number in sorted(parts, key=int)],
        )
    data, remarks = with_types(tree, kind, "", (0, 0))
    for found in remarks.problems:
        given = givens[found.place.line]
        problems.append(
            replace(
                found, place=given.place, message=Message("sheets.in-cell", cell=given.address, message=found.message)
            )
        )
    return dict(_plain(data))


def _node(path: Key, text: str, index: int) -> Any:
    if path[-1] not in _LISTS and "evidence" not in path[-2:]:
        return text
    items = [item.replace(";;", ";") for item in _LIST_ITEM.findall(text)]
    return _sequence(items, [(index, 0)] * len(items))


def _sequence(items: list[Any], marks: list[tuple[int, int]]) -> Seq:
    result = Seq()
    result += items
    result.marks = dict(enumerate(marks))
    return result


def _put(tree: Any, path: Key, value: Any, index: int) -> bool:
    for step in path[:-1]:
        tree.marks.setdefault(step, (index, 0))
        if not isinstance(tree := tree.setdefault(step, Map()), Map):
            return False
    tree.marks[path[-1]] = index, 0
    return bool(tree.setdefault(path[-1], value) is value)


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    return [_plain(each) for each in value] if isinstance(value, list) else value


def merged(current: Mapping[str, Any], given: Mapping[str, Any], blank: list[Key]) -> dict[str, Any]:
    """`current` with the sheet's values, and without those whose cells the sheet leaves blank."""
    result: dict[str, Any] = _plain(current)
    for path in blank:
        _drop(result, path)
    _overlay(result, copy.deepcopy(given))
    return result


def _drop(data: Any, path: Key) -> None:
    step, rest = path[0], path[1:]
    if isinstance(data, list):
        if rest and step.isdecimal() and 0 < int(step) <= len(data):
            _drop(data[int(step) - 1], rest)
    elif isinstance(data, dict) and step in data:
        if rest:
            _drop(data[step], rest)
        if not rest or data[step] == {}:
            del data[step]


def _overlay(data: dict[str, Any], given: Mapping[str, Any]) -> None:
    if "code" in data:
        data["code"] = [part for part in data["code"] if "module" in part]
    for key, value in given.items():
        if isinstance(value, dict) and isinstance(data.get(key), dict):
            _overlay(data[key], value)
        elif key == "code":
            # What the sheet does not carry, such as `source`, stays with its module.
            old = data.get(key, [])
            same_place = len(old) == len(value)
            data[key] = [
                {
                    **(
                        old[index]
                        if same_place
                        else next((each for each in old if each["module"] == part.get("module")), {})
                    ),
                    **part,
                }
                for index, part in enumerate(value)
            ]
        else:
            data[key] = value
