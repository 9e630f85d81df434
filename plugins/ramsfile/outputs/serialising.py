"""JSON and CSV, as each command writes them."""

import csv
import io
import json
from collections.abc import Iterable
from dataclasses import asdict
from fractions import Fraction
from typing import Any

from ramsfile.results.findings import Finding

Json = dict[str, Any]

_FORMULA_STARTS = ("=", "+", "-", "@")


def as_json(data: object, indent: int | None = 2) -> str:
    """Fractions are strings in lowest terms."""
    return json.dumps(data, indent=indent, allow_nan=False, default=_fraction_text) + "\n"


def _fraction_text(value: object) -> str:
    if isinstance(value, Fraction):
        return str(value)
    raise TypeError(f"no JSON for {value!r}")


def as_csv(rows: Iterable[Iterable[object]]) -> str:
    """CSV that is safe to open in a spreadsheet."""
    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    for row in rows:
        writer.writerow(map(_csv_cell, row))
    return output.getvalue()


def _csv_cell(value: object) -> object:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str) and value.startswith(_FORMULA_STARTS):
        # A spreadsheet would run text that starts like a formula; the apostrophe keeps it text.
        return f"'{value}"
    return value


def findings_data(findings: Iterable[Finding]) -> list[Json]:
    return [without_keys(asdict(finding)) for finding in findings]


def without_keys(data: Json) -> Json:
    """A finding or a reservation, without what only the editor and the report read."""
    return {name: value for name, value in data.items() if name not in ("keys", "statement")}
