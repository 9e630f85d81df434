"""Measured figures beside the declared ones."""

from collections.abc import Callable, Sequence

from ramsfile.authoring.measuring.entries import Measurement
from ramsfile.authoring.measuring.totals import Difference
from ramsfile.base.tables import aligned
from ramsfile.base.texts import Language
from ramsfile.base.words import one_line
from ramsfile.outputs.serialising import as_json


def _text(t: Language, entries: Sequence[Measurement]) -> str:
    if not entries:
        return ""
    rows = [[t("pages.label.tub"), t("pages.label.module"), t("pages.label.lines"), t("pages.label.mccabe")]]
    for entry in entries:
        module = entry.declared.module or ""
        rows.append([entry.tub.id, module, _figure(t, entry, "lines"), _figure(t, entry, "mccabe")])
    lines = [*aligned(rows), *_passed_over(t, entries)]
    return "".join(f"{line}\n" for line in lines)


def _figure(t: Language, entry: Measurement, name: str) -> str:
    if name not in entry.figures:
        return t("measuring.not-measured")
    if entry.differs(name):
        return t("measuring.declared", measured=entry.figures[name], declared=entry.declared_figures[name])
    return t.show(entry.figures[name])


def _passed_over(t: Language, entries: Sequence[Measurement]) -> list[str]:
    names: set[str] = set()
    for entry in entries:
        names.update(entry.passed_over)
    if not names:
        return []
    return ["", t("measuring.passed-over"), *(f"  {one_line(name)}" for name in sorted(names))]


def _json(t: Language, entries: Sequence[Measurement]) -> str:
    return as_json({"code": [_entry_data(t, entry) for entry in entries]})


def _entry_data(t: Language, entry: Measurement) -> dict[str, object]:
    problems = []
    for found in entry.problems:
        place = found.place
        problems.append({"rule": found.rule, "file": place.file, "line": place.line, "message": t.show(found.message)})
    return {
        "tub": entry.tub.id,
        "module": entry.declared.module,
        "part": entry.declared.part,
        "lines": entry.lines,
        "mccabe": entry.mccabe,
        "declared": entry.declared_figures,
        "differs": entry.differs("lines") or entry.differs("mccabe"),
        "passed_over": list(entry.passed_over),
        "problems": problems,
    }


def difference_line(t: Language, found: Difference) -> str:
    place = str(found.place)
    return t("measuring.differs", place=place, figure=found.figure, declared=found.declared, measured=found.measured)


FORMATS: dict[str, Callable[[Language, Sequence[Measurement]], str]] = {"text": _text, "json": _json}
