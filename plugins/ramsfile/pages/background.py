"""The pages that a reader looks things up in: how the guide was read, the glossary and the references."""

from collections.abc import Iterator

from ramsfile.base.texts import TextKeys
from ramsfile.methods.questionnaire import OLD_EDITION
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.interpretations import BEARS_ON, CHOICES, SUBJECTS
from ramsfile.pages.opinions import assumptions_of_methods, methods_in_use

_GENERAL_TERMS = ("rams", "topaas", "tub", "task", "aspect", "score", "q", "demand", "verdict", "reservation")
_MORE_GENERAL_TERMS = ("finding", "approval", "profile", "cots", "sil", "mccabe", "revision")
_TERMS_OF_TREES = ("top-event", "cut-set", "single-point", "common-cause", "importance", "error-factor")
_TERMS_OF_EVENT_TREES = ("event-tree", "outcome")
_ALL_TERMS = (*_GENERAL_TERMS, *_MORE_GENERAL_TERMS, *_TERMS_OF_TREES, *_TERMS_OF_EVENT_TREES, "digrel")
_TERMS = TextKeys("background.term.{}.name", _ALL_TERMS)
_MEANINGS = TextKeys("background.term.{}.text", _ALL_TERMS)


def methods_page(ctx: Context) -> c.Page:
    t = ctx.t
    rows = []
    for name, bears_on in BEARS_ON.items():
        if bears_on and any(map(bears_on, ctx.analysis.tubs)):
            rows.append([t(SUBJECTS[name]), t(CHOICES[name])])
    if ctx.method.edition == OLD_EDITION:
        rows.append([t("background.edition.subject"), t("background.edition.text")])
    blocks = [
        c.Paragraph(t("background.choices-intro" if rows else "background.no-choices")),
        *c.table([t.left("subject", 24), t.left("our-choice", 76)], rows),
    ]
    if ctx.is_paper:
        blocks += c.titled(t("background.assumptions"), "assumptions", assumptions_of_methods(ctx))
    return c.Page(addresses.METHODS, t("background.choices"), blocks)


def glossary_page(ctx: Context) -> c.Page:
    t = ctx.t
    entries = sorted(((t(_TERMS[name]), t(_MEANINGS[name])) for name in _terms(ctx)), key=lambda row: row[0].casefold())
    rows = [[c.strong(term), meaning] for term, meaning in entries]
    table = c.Table([t.left("term", 24), t.left("meaning", 76)], rows)
    return c.Page(addresses.GLOSSARY, t("background.glossary"), [table])


def _terms(ctx: Context) -> Iterator[str]:
    yield from (*_GENERAL_TERMS, *_MORE_GENERAL_TERMS)
    if ctx.analysis.trees or ctx.analysis.event_trees:
        yield from _TERMS_OF_TREES
    if ctx.analysis.event_trees:
        yield from _TERMS_OF_EVENT_TREES
    if _uses_digrel(ctx):
        yield "digrel"


def _uses_digrel(ctx: Context) -> bool:
    return "digrel" in methods_in_use(ctx) or any(task.taxonomy for task in ctx.analysis.tasks)


def references_page(ctx: Context) -> c.Page:
    t = ctx.t
    publications = c.Items([[c.Paragraph(t(key))] for key in _publications(ctx)], start=1)
    evidence = c.Paragraph(c.Link(t("background.source.evidence"), c.Ref(addresses.EVIDENCE)))
    return c.Page(addresses.REFERENCES, t("background.references"), [publications, evidence])


def _publications(ctx: Context) -> Iterator[str]:
    yield "background.source.guide"
    yield "background.source.report"
    yield "background.source.iec-61508"
    if _uses_digrel(ctx):
        yield "background.source.digrel"
    if {"residual_defects", "project"} & set(methods_in_use(ctx)):
        yield "background.source.verhoef"
