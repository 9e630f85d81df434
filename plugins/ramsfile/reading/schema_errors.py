"""Reports what the JSON Schema finds wrong with typed values, and takes those values out."""

from collections.abc import Iterable, Iterator
from typing import Any

from ramsfile.base.texts import Message, Translated
from ramsfile.base.yaml_values import Mark
from ramsfile.reading.field_paths import FieldPath, mark_at
from ramsfile.reading.remarks import Remarks
from ramsfile.reading.schemas import shape_validator

_BOUNDS = {
    "minimum": "words.minimum",
    "exclusiveMinimum": "words.exclusiveMinimum",
    "maximum": "words.maximum",
}


def reject_invalid(data: Any, schema_name: str, start: Mark, remarks: Remarks) -> None:
    for error in _causes(shape_validator(schema_name).errors(data)):
        path = tuple(error.absolute_path)
        mark = mark_at(data, path, start)
        if error.validator == "required":
            _reject_missing_keys(error, path, mark, remarks)
            continue
        if path not in remarks.rejected:
            _reject_value(error, path, mark, remarks)
        _remove(data, path)


def _causes(errors: Iterable[Any]) -> Iterator[Any]:
    """Of an `anyOf`, only the errors of the branch that has the value's type."""
    for error in errors:
        if error.validator != "anyOf":
            yield error
            continue
        # The first branch is for a single value, the second for a collection.
        branch = int(isinstance(error.instance, dict | list))
        yield from _causes(inner for inner in error.context if inner.relative_schema_path[0] == branch)


def _reject_missing_keys(error: Any, path: FieldPath, mark: Mark, remarks: Remarks) -> None:
    for key in error.validator_value:
        if key not in error.instance and (*path, key) not in remarks.rejected:
            remarks.reject("missing-key", (*path, key), mark)


def _reject_value(error: Any, path: FieldPath, mark: Mark, remarks: Remarks) -> None:
    if error.validator in ("minItems", "maxItems"):
        remarks.reject("invalid-value.length", path, mark, count=error.validator_value)
        return
    allowed = []
    for keyword, key in _BOUNDS.items():
        if keyword in error.schema:
            allowed.append(Message(key, bound=_as_typed(str(error.schema[keyword]))))
    value = _as_typed(f"{error.instance:.15g}")
    remarks.reject("invalid-value.range", path, mark, value=value, allowed=_both(allowed))


def _as_typed(number: str) -> Translated:
    return {"en": number, "nl": number.replace(".", ",")}


def _both(bounds: list[Message]) -> Message | list[Message]:
    if len(bounds) < 2:
        return bounds
    return Message("words.one-and-another", first=bounds[:-1], last=bounds[-1])


def _remove(data: Any, path: FieldPath) -> None:
    """Take a rejected value out, so that nothing computes with it. A list goes as a whole."""
    while isinstance(path[-1], int):
        path = path[:-1]
    try:
        for step in path[:-1]:
            data = data[step]
    except KeyError:
        return
    data.pop(path[-1], None)
    data.marks.pop(path[-1], None)
