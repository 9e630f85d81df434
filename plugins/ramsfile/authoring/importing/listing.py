"""Shows each answer as it was read, and what an import changes."""

from collections.abc import Iterator
from difflib import unified_diff

from ramsfile.authoring.importing.plan import Plan
from ramsfile.base.tables import aligned
from ramsfile.base.texts import fraction
from ramsfile.base.words import shorten
from ramsfile.pages.phrases import q_text
from ramsfile.reading.decoding import decode
from ramsfile.reading.locate import Location


def as_read(plan: Plan) -> Iterator[str]:
    t = plan.language
    assert plan.result is not None
    for record in plan.records:
        tub = plan.result.tubs_by_id[record.id]
        total = f" ({t('sheets.own-total', total=shorten(record.total.text))})" if record.total else ""
        figures = (
            f"{t('pages.label.score').lower()} {t.show(tub.score)}{total}, Q {q_text(t, tub.q, tub.quantified_by)}"
        )
        yield f"{tub.id}: {figures if tub.q is not None else t('sheets.no-score')}"
        answers = {
            key: given
            for key in tub.resolved.method.aspects
            if (given := record.values.get(("aspects", key, "answer"))) and given.text
        }
        rows = [
            [
                given.address,
                key,
                f'"{shorten(given.written or "", 40)}"',
                f"→ {given.text}",
                fraction(tub.values[key], True) if tub.values else "",
            ]
            for key, given in answers.items()
        ]
        yield from (*aligned(rows, "  "), "")


def changes(plan: Plan, location: Location) -> Iterator[str]:
    for name, content in plan.files.items():
        path = location.root / name
        yield plan.language("sheets.changed" if path.exists() else "sheets.new", file=name)
        if path.exists():
            before, after = (decode(each).split("\n") for each in (path.read_bytes(), content))
            yield from (f"  {line}" for line in list(unified_diff(before, after, n=0, lineterm=""))[2:])
