"""Makes the formal reports of a RAMS file."""

from collections.abc import Callable, Sequence

from ramsfile.base import limits
from ramsfile.base.texts import Message
from ramsfile.model.library import Library
from ramsfile.model.links import Picture
from ramsfile.outputs.own_files import stamped
from ramsfile.outputs.report.cover import cover_of
from ramsfile.pages.context import Context
from ramsfile.pages.outline import report_outline


def render_reports(
    ctx: Context,
    kinds: Sequence[str],
    progress: Callable[[Message], None],
    warn: Callable[[Message], None],
    logo: Picture | None = None,
    reference: bytes | None = None,
) -> dict[str, bytes]:
    """`kinds` are "pdf" and "docx". A logo or a reference document given here wins over the dossier's."""
    if logo is None:
        logo = _dossiers_logo(ctx.library)
    if reference is None:
        reference = _dossiers_reference(ctx.library)
    report = report_outline(ctx)
    cover = cover_of(ctx, logo)
    made = {}
    for kind in kinds:
        progress(Message("messages.report.making", kind=kind.upper()))
        # Each kind needs libraries that are slow to import.
        if kind == "pdf":
            from ramsfile.outputs.report.pdf import pdf_report

            content = pdf_report(report, cover, ctx.t, warn)
        else:
            from ramsfile.outputs.report.docx import docx_report

            content = docx_report(report, cover, ctx.t, reference)
        made[kind] = stamped(content)
    return made


def _dossiers_logo(library: Library) -> Picture | None:
    dossier = library.documents.dossier
    if dossier is None or not dossier.report.logo:
        return None
    return library.links.picture(dossier.report.logo, dossier.place("report"))


def _dossiers_reference(library: Library) -> bytes | None:
    """The Word document whose styles the DOCX takes."""
    dossier = library.documents.dossier
    if dossier is None or not dossier.report.reference_docx:
        return None
    file = library.source.find(dossier.report.reference_docx, dossier.place("report"))
    return library.source.read(file, limits.DATA_BYTES)
