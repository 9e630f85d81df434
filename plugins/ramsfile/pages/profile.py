"""The page of a profile, and what the page of a TUB has in common with it."""

from ramsfile.documents.answers import AnswerDocument
from ramsfile.model.resolved import ResolvedAnswers
from ramsfile.pages import content as c
from ramsfile.pages.answers import answer_blocks
from ramsfile.pages.audit import document_history, revision_of
from ramsfile.pages.context import Context
from ramsfile.pages.findings import findings_section


def profile_page(ctx: Context, profile: ResolvedAnswers) -> c.Page:
    t = ctx.t
    document = profile.document
    heirs = [ctx.link(tub.document) for tub in ctx.analysis.tubs if document in tub.resolved.lineage]
    answers = answer_blocks(ctx, profile, [entry.aspect for entry in profile.entries.values()])
    blocks = [
        *opening_text(ctx, profile),
        *c.facts(
            (t.label("id"), document.id),
            (t.label("supplier"), document.supplier),
            (t.label("extends"), parent_links(ctx, document)),
            (t.label("inherited-by"), c.joined(heirs, "; ")),
            (t.label("revision"), revision_of(ctx, document) if ctx.is_paper else None),
        ),
        *findings_section(ctx, ctx.analysis.findings_of(document)),
        *c.titled(t("pages.tub.answers"), "answers", answers),
        *other_sections(ctx, profile),
        *document_history(ctx, document),
    ]
    return c.Page(ctx.ref(document).address, document.title, blocks)


def opening_text(ctx: Context, owner: ResolvedAnswers) -> list[c.Block]:
    """The text that has no heading."""
    return ctx.body(owner.document, [section for section in owner.own_sections if not section.title])


def other_sections(ctx: Context, owner: ResolvedAnswers) -> list[c.Block]:
    """The sections that are no rationale."""
    return ctx.body(owner.document, [section for section in owner.own_sections if section.title])


def parent_links(ctx: Context, document: AnswerDocument) -> c.Text:
    """Links to what a document extends."""
    by_id = ctx.library.documents.by_id
    return c.joined([ctx.link(by_id[name]) for name in document.extends if name in by_id], "; ")
