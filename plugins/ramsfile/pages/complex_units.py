"""The most complex units of a TUB, from the tool report."""

import posixpath

from ramsfile.base.texts import Language
from ramsfile.documents.tub import Tub
from ramsfile.model.tool_report import TOP_LEVEL_TITLE, Reported, Row
from ramsfile.pages import content as c
from ramsfile.pages.context import Context

_SHOWN = 5


def complex_units(ctx: Context, tub: Tub) -> list[c.Block]:
    """Nothing if the TUB was not measured."""
    t = ctx.t
    if all(entry.source is None for entry in tub.code):
        return []
    reported = ctx.tool_report.get(tub.id, Reported())
    units = [unit for unit in reported.units if unit.mccabe is not None]
    if not units:
        return []
    units.sort(key=lambda unit: (unit.mccabe, unit.lines or 0), reverse=True)
    columns = [t.left("unit", 77), t.right("lines", 11), t.right("mccabe", 12)]
    blocks: list[c.Block] = [
        c.Paragraph(" ".join(_introduction(t, tub, reported))),
        c.Table(columns, [_row(ctx, unit) for unit in units[:_SHOWN]]),
    ]
    return c.titled(t("measuring.units.title"), "units", blocks, level=3)


def _introduction(t: Language, tub: Tub, reported: Reported) -> list[str]:
    sentences = [t("measuring.units.intro")]
    with_index = [entry for entry in reported.entries if entry.mccabe is not None]
    if len(with_index) < len(tub.code):
        sentences.append(t("measuring.units.incomplete"))
    if _differs(tub, reported):
        sentences.append(t("measuring.units.differs"))
    return sentences


def _differs(tub: Tub, reported: Reported) -> bool:
    """Whether the document has other entries or figures than were measured."""
    entries = [entry for entry in tub.code if entry.source is not None]
    if len(entries) != len(reported.entries):
        return True
    for entry, row in zip(entries, reported.entries, strict=True):
        if _both_differ(entry.lines, row.lines) or _both_differ(entry.mccabe, row.mccabe):
            return True
    return False


def _both_differ(declared: int | None, measured: int | None) -> bool:
    return declared is not None and measured is not None and declared != measured


def _row(ctx: Context, unit: Row) -> c.Row:
    t = ctx.t
    name = t("measuring.units.top-level") if unit.function == TOP_LEVEL_TITLE else unit.function
    place = posixpath.basename(unit.file)
    if not ctx.is_paper:
        place += f":{unit.line}"
    return [c.subtitled(name, place), t.show(unit.lines), t.show(unit.mccabe)]
