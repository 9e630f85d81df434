"""Makes the formal reports of a RAMS file."""

import gc
from collections.abc import Callable
from dataclasses import replace

import msgspec

from ramsfile.base import limits
from ramsfile.base.problems import Place
from ramsfile.base.texts import Message
from ramsfile.model.library import Library
from ramsfile.model.links import Picture, picture_in
from ramsfile.outputs.own_files import stamped
from ramsfile.outputs.record import Options, Record
from ramsfile.outputs.report import attachments
from ramsfile.outputs.report.cover import Cover, cover_of
from ramsfile.outputs.report.volumes import in_volumes
from ramsfile.pages.context import Context
from ramsfile.pages.outline import report_outline

Listener = Callable[[Message], None]


class Reports:
    """The report that a record describes: one complete file, or a main report and its volumes."""

    def __init__(self, ctx: Context, record: Record) -> None:
        self._ctx = ctx
        self._record = record
        self._outlines = [report_outline(ctx)]
        if record.options.volumes:
            self._outlines = in_volumes(ctx.t, self._outlines[0])
        self.volumes = len(self._outlines) - 1
        """How many appendix volumes there are."""

    def all(self, kind: str, progress: Listener, warn: Listener) -> list[bytes]:
        """The main report and each volume. `kind` is "pdf" or "docx"."""
        progress(Message("messages.report.making", kind=kind.upper()))
        made = [self.one(kind, 0, warn)]
        for volume in range(1, self.volumes + 1):
            progress(Message("messages.report.making-volume", number=volume, total=self.volumes))
            gc.collect()  # the libraries leave a finished file in cycles, and the command seldom collects those
            made.append(self.one(kind, volume, warn))
        return made

    def one(self, kind: str, volume: int, warn: Listener) -> bytes:
        """Volume 0 is the main report."""
        record = msgspec.structs.replace(self._record, volume=volume)
        if kind == "pdf":
            return stamped(self._pdf(record, warn))
        return stamped(self._docx(record))

    def _pdf(self, record: Record, warn: Listener) -> bytes:
        from ramsfile.outputs.report.pdf import pdf_report  # each kind needs libraries that are slow to import

        ctx = self._ctx
        attached = [attachments.record_attachment(ctx.t, record)]
        if record.volume == 0:
            attached += attachments.result_attachments(ctx)
            attached += attachments.evidence_attachments(ctx)
        return pdf_report(self._outlines[record.volume], self._cover(record.volume), attached, ctx.t, warn)

    def _docx(self, record: Record) -> bytes:
        from ramsfile.outputs.report.docx import docx_report

        reference = _reference(self._ctx.library, record.options)
        return docx_report(self._outlines[record.volume], self._cover(record.volume), record, self._ctx.t, reference)

    def _cover(self, volume: int) -> Cover:
        t = self._ctx.t
        cover = cover_of(self._ctx, _logo(self._ctx.library, self._record.options))
        if not self.volumes:
            return cover
        if volume == 0:
            return replace(cover, volume=t("pages.report.main-report"))
        return replace(cover, volume=t("pages.report.volume", number=volume, total=self.volumes))


def _logo(library: Library, options: Options) -> Picture | None:
    """One from the command line wins over the dossier's."""
    if options.logo:
        return picture_in(options.logo.name, options.logo.content, Place(options.logo.name))
    dossier = library.documents.dossier
    if dossier is None or not dossier.report.logo:
        return None
    return library.links.picture(dossier.report.logo, dossier.place("report"))


def _reference(library: Library, options: Options) -> bytes | None:
    """The Word document whose styles the DOCX takes. One from the command line wins over the dossier's."""
    if options.reference_docx:
        return options.reference_docx.content
    dossier = library.documents.dossier
    if dossier is None or not dossier.report.reference_docx:
        return None
    file = library.source.find(dossier.report.reference_docx, dossier.place("report"))
    return library.source.read(file, limits.DATA_BYTES)
