"""The page of limits, from the constants in `base/limits.py` that have a docstring."""

import ast
import inspect
from collections.abc import Iterator
from itertools import pairwise

from ramsfile.base import limits
from tools.markdown import page, table

_INTRODUCTION = "Input past a limit is refused, with a finding that names the limit."


def limits_page() -> str:
    return page("Limits", "base/limits.py", _INTRODUCTION, table(["Limit", "Of"], _rows()))


def _rows() -> Iterator[list[str]]:
    statements = ast.parse(inspect.getsource(limits)).body
    for assignment, docstring in pairwise(statements):
        if isinstance(assignment, ast.Assign) and isinstance(docstring, ast.Expr):
            name = ast.unparse(assignment.targets[0])
            yield [_amount(name), ast.literal_eval(docstring.value)]


def _amount(name: str) -> str:
    value = getattr(limits, name)
    if name.endswith("BYTES"):
        return f"{value // limits.MEGABYTE} MB"
    return f"{value:,}"
