"""Aspects 7, 8 and 12 by module (§4.3.2)."""

from ramsfile.base.texts import Language
from ramsfile.documents.tub import CodeEntry
from ramsfile.model.resolved import ResolvedTub
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.answers import answer_label
from ramsfile.pages.context import Context


def modules_page(ctx: Context) -> c.Page:
    t = ctx.t
    entries: list[tuple[CodeEntry, ResolvedTub]] = []
    for tub in ctx.analysis.tubs:
        entries += [(entry, tub.resolved) for entry in tub.resolved.code]
    entries.sort(key=lambda pair: (pair[0].module or "").casefold())
    columns = [
        t.left("module", 28),
        t.left("tub", 22),
        t.right("mccabe", 11),
        t.right("lines", 11),
        t.left("testing", 28),
    ]
    table = c.Table(columns, [_row(ctx, entry, tub) for entry, tub in entries])
    return c.Page(addresses.MODULES, t("pages.modules.title"), [c.Paragraph(t("pages.modules.intro")), table])


def _row(ctx: Context, entry: CodeEntry, tub: ResolvedTub) -> c.Row:
    t = ctx.t
    mccabe = entry.mccabe
    lines = entry.lines
    if len(tub.code) == 1:
        # The figures of the TUB are then those of its one module.
        mccabe = mccabe or tub.mccabe
        lines = lines or tub.lines
    return [_name(entry), ctx.short_link(tub.document, "code"), t.show(mccabe), t.show(lines), _testing(t, tub)]


def _name(entry: CodeEntry) -> c.Text:
    module = entry.module or ""
    if entry.part:
        return c.subtitled(module, entry.part)
    return module


def _testing(t: Language, tub: ResolvedTub) -> str:
    answer = answer_label(t, tub.method.aspects["testing"], tub.answers.get("testing"))
    coverage = tub.given("testing").coverage
    if coverage is None:
        return answer
    if isinstance(coverage, str):
        return f"{answer} ({coverage})"
    return f"{answer} ({t.exact(coverage)}%)"
