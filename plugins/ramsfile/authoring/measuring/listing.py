"""Measured figures beside the declared ones."""

from collections.abc import Callable, Sequence

from ramsfile.authoring.measuring.entries import Measurement
from ramsfile.base.tables import aligned
from ramsfile.base.texts import Language
from ramsfile.outputs.data import as_json

_FIGURES = ("lines", "mccabe")


def _differs(entry: Measurement, name: str) -> bool:
    return name in entry.figures and entry.figures[name] != entry.declared.get(name)


def _text(t: Language, entries: Sequence[Measurement]) -> str:
    def figure(entry: Measurement, name: str) -> str:
        if name not in entry.figures:
            return t("sheets.not-measured")
        return (
            t("sheets.declared", measured=entry.figures[name], declared=entry.declared.get(name))
            if _differs(entry, name)
            else t.show(entry.figures[name])
        )

    rows = [
        [entry.tub.id, entry.declared.get("module", ""), *(figure(entry, name) for name in _FIGURES)]
        for entry in entries
    ]
    if not rows:
        return ""
    header = [t("pages.label.tub"), t("pages.label.module"), t("pages.label.lines"), t("pages.label.mccabe")]
    return "".join(f"{line}\n" for line in aligned([header, *rows]))


def _json(t: Language, entries: Sequence[Measurement]) -> str:
    return as_json(
        {
            "code": [
                {
                    "tub": entry.tub.id,
                    "module": entry.declared.get("module"),
                    "part": entry.declared.get("part"),
                    "lines": entry.lines,
                    "mccabe": entry.mccabe,
                    "declared": {name: entry.declared.get(name) for name in _FIGURES},
                    "differs": any(_differs(entry, name) for name in _FIGURES),
                }
                for entry in entries
            ]
        }
    )


FORMATS: dict[str, Callable[[Language, Sequence[Measurement]], str]] = {"text": _text, "json": _json}
