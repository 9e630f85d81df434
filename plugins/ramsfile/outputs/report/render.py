"""Makes the formal reports of a RAMS file."""

from collections.abc import Callable, Sequence

from ramsfile.base import limits
from ramsfile.model.links import Picture
from ramsfile.outputs.own_files import stamped
from ramsfile.outputs.report.cover import cover_of
from ramsfile.pages.context import Context
from ramsfile.pages.outline import report_outline


def render_reports(
    ctx: Context,
    kinds: Sequence[str],
    progress: Callable[[str], None],
    warn: Callable[[str], None],
    logo: Picture | None = None,
    reference: bytes | None = None,
) -> dict[str, bytes]:
    """`kinds` are "pdf" and "docx". A logo or a reference document given here wins over the dossier's."""
    library = ctx.library
    if dossier := library.documents.dossier:
        place = dossier.place("report")
        if logo is None and dossier.report.logo:
            logo = library.links.picture(dossier.report.logo, place)
        if reference is None and dossier.report.reference_docx:
            file = library.source.find(dossier.report.reference_docx, place)
            reference = library.source.read(file, limits.DATA_BYTES)
    report, cover = report_outline(ctx), cover_of(ctx, logo)
    made = {}
    for kind in kinds:
        progress(f"Making the {kind.upper()} report…")
        if kind == "pdf":
            from ramsfile.outputs.report.pdf import pdf_report

            made[kind] = pdf_report(report, cover, ctx.t, warn)
        else:
            from ramsfile.outputs.report.docx import docx_report

            made[kind] = docx_report(report, cover, ctx.t, reference)
    return {kind: stamped(content) for kind, content in made.items()}
