"""Shows each answer as it was read, and what an import changes."""

from collections.abc import Iterable, Iterator, Mapping
from difflib import unified_diff
from itertools import islice
from pathlib import Path

from ramsfile.authoring.importing.plan import ImportedTub
from ramsfile.authoring.importing.sheets import Record, answer_key
from ramsfile.base.tables import aligned
from ramsfile.base.texts import Language, fraction
from ramsfile.base.words import shorten
from ramsfile.pages.phrases import q_text
from ramsfile.reading.decoding import decode
from ramsfile.results.tubs import CheckedTub

_INDENT = "  "
_LONGEST_QUOTE = 40
_DIFF_HEADER_LINES = 2


def as_read(t: Language, tubs: Iterable[ImportedTub]) -> Iterator[str]:
    """For each TUB its score, and a line for each answer: the cell, what it says, and how that was read."""
    for tub in tubs:
        yield f"{tub.result.id}: {figures(t, tub.record, tub.result)}"
        yield from aligned(list(_answer_rows(tub.record, tub.result)), _INDENT)
        yield ""


def figures(t: Language, record: Record, tub: CheckedTub) -> str:
    """The score and the Q, with the sheet's own total."""
    if tub.q is None:
        return t("sheets.no-score")
    score = f"{t('pages.label.score').lower()} {t.show(tub.score)}"
    if record.total:
        own_total = t("sheets.own-total", total=shorten(record.total.text))
        score += f" ({own_total})"
    return f"{score}, Q {q_text(t, tub.q, tub.quantified_by)}"


def _answer_rows(record: Record, tub: CheckedTub) -> Iterator[list[str]]:
    for key in tub.resolved.method.aspects:
        given = record.values.get(answer_key(key))
        if given is None or not given.text:
            continue
        written = shorten(given.written or "", _LONGEST_QUOTE)
        value = fraction(tub.values[key], signed=True) if tub.values else ""
        yield [given.address, key, f'"{written}"', f"→ {given.text}", value]


def changes(t: Language, files: Mapping[str, bytes], root: Path) -> Iterator[str]:
    """The name of each file, with the lines that differ if it exists."""
    for name, content in files.items():
        path = root / name
        if path.exists():
            yield t("sheets.changed", file=name)
            yield from changed_lines(path.read_bytes(), content)
        else:
            yield t("sheets.new", file=name)


def clashes(files: Mapping[str, bytes], root: Path) -> Iterator[str]:
    """The lines in which files that are not written differ from those that are there."""
    for name, content in files.items():
        yield name
        yield from changed_lines((root / name).read_bytes(), content)


def changed_lines(before: bytes, after: bytes) -> Iterator[str]:
    diff = unified_diff(decode(before).split("\n"), decode(after).split("\n"), n=0, lineterm="")
    for line in islice(diff, _DIFF_HEADER_LINES, None):
        yield _INDENT + line
