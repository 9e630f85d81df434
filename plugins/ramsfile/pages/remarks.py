"""The words of a finding or a reservation: in full on the site, and as a plain statement in the report."""

from ramsfile.base.problems import Place
from ramsfile.documents.document import Document
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.results.findings import Finding
from ramsfile.verdict.verdict import Reservation

Remark = Finding | Reservation


def remark_text(ctx: Context, remark: Remark, subject: Document | None) -> c.Text:
    """It starts with a link to `subject`, if that is given."""
    if ctx.is_paper:
        return _statement(ctx, remark, subject)
    place = ctx.provenance.place(Place(remark.file, remark.line))
    text = [c.with_code(remark.message), " ", c.muted([remark.rule, ", ", place])]
    if subject is None:
        return text
    return [ctx.short_link(subject), ": ", text]


def _statement(ctx: Context, remark: Remark, subject: Document | None) -> c.Text:
    statement = f"{remark.statement}."
    about = subject or ctx.library.documents.by_id.get(remark.document or "")
    if about and statement.startswith(f"{about.id} "):
        return [ctx.t.quoted(ctx.link(about)), statement.removeprefix(about.id)]
    if subject:
        return [ctx.link(subject), ": ", statement]
    return _as_sentence(statement)


def _as_sentence(statement: str) -> str:
    """It gets a capital, unless it starts with an id."""
    first_word = statement.partition(" ")[0]
    if not first_word.isalpha():
        return statement
    return statement[0].upper() + statement[1:]
