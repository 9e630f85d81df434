"""Gives the text of cells the types of the document's schema, by the same readers as YAML."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ramsfile.authoring.importing.fields import is_list
from ramsfile.authoring.importing.merging import plain_copy
from ramsfile.authoring.importing.sheets import Given, Key
from ramsfile.base.problems import Problem
from ramsfile.base.texts import Message
from ramsfile.base.yaml_values import Map, Mark, Seq
from ramsfile.documents.document import Document
from ramsfile.reading.typed_values import with_types

_LIST_ITEM = re.compile(r"(?:[^;]|;;)+")
_START: Mark = (0, 0)


def frontmatter_of(kind: type[Document], values: Mapping[Key, Given], problems: list[Problem]) -> dict[str, Any]:
    """The frontmatter that the filled-in cells make up. What is wrong is added to `problems`, and names its cell."""
    tree = Map()
    _put(tree, ("kind",), kind.kind, _START)
    for index, (path, given) in enumerate(values.items()):
        # A mark's line is the index of its cell, by which a problem finds that cell again.
        mark = (index, 0)
        if given.text and not _put(tree, path, _node(kind, path, given.text, mark), mark):
            problems.append(given.problem("unreadable-cell.row"))
    if _is_numbered(tree.get("code")):
        tree["code"] = _in_order_of_number(tree["code"])
    data, remarks = with_types(tree, kind.kind, "", _START)
    cells = list(values.values())
    for found in remarks.problems:
        problems.append(_in_cell(found, cells[found.place.line]))
    return dict(plain_copy(data))


def _node(kind: type[Document], path: Key, text: str, mark: Mark) -> str | Seq:
    if not is_list(kind.kind, path):
        return text
    items = Seq()
    for item in _LIST_ITEM.findall(text):
        _append(items, item.replace(";;", ";"), mark)
    return items


def _append(items: Seq, item: object, mark: Mark) -> None:
    items.marks[len(items)] = mark
    items.append(item)


def _put(tree: Map, path: Key, value: object, mark: Mark) -> bool:
    """False if another value is in the way."""
    for step in path[:-1]:
        tree.marks.setdefault(step, mark)
        inner = tree.setdefault(step, Map())
        if not isinstance(inner, Map):
            return False
        tree = inner
    tree.marks[path[-1]] = mark
    return tree.setdefault(path[-1], value) is value


def _is_numbered(node: object) -> bool:
    """A sheet writes a list of mappings as `code.1.module`, `code.2.module` and so on."""
    return isinstance(node, Map) and all(map(str.isdecimal, node))


def _in_order_of_number(numbered: Map) -> Seq:
    items = Seq()
    for number in sorted(numbered, key=int):
        _append(items, numbered[number], numbered.marks[number])
    return items


def _in_cell(found: Problem, given: Given) -> Problem:
    message = Message("sheets.in-cell", cell=given.address, message=found.message)
    return replace(found, place=given.place, message=message)
