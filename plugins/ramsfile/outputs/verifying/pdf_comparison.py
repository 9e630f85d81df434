"""Compares a PDF with the true one. All that it may have more is signatures, where they cover nothing."""

import io
from collections.abc import Iterator
from typing import Any

from PIL import Image

from ramsfile.base.texts import Message
from ramsfile.outputs.record import RECORD_FILE
from ramsfile.outputs.report.typesetter import page_picture
from ramsfile.outputs.verifying.comparison import Comparison, changed_runs, changed_words, named_differences, reading
from ramsfile.outputs.verifying.pdf_contents import PdfContents, entry
from ramsfile.outputs.verifying.pdf_updates import uses_deleted_objects

_LIGHTEST_INK = 215
"""As a grey from 0 to 255. The rules and the shading of a table are lighter."""
_LARGEST_SIGNATURE = 1 / 8
"""Of a page."""
_NO_ZOOM = 8
"""The flag of an annotation that keeps its size, and so covers more of a page that is shown smaller."""


def record_in_pdf(content: bytes) -> bytes | None:
    with reading("PDF"):
        attached = PdfContents(content).reader.attachments
        return attached[RECORD_FILE][0] if RECORD_FILE in attached else None


def compare_pdf(given_file: bytes, true_file: bytes) -> Comparison:
    found = Comparison()
    if given_file == true_file:
        return found
    with reading("PDF"):
        given = PdfContents(given_file)
        true = PdfContents(true_file)
        found.differences.extend(_page_differences(given, true))
        if len(given.pages) == len(true.pages):
            _compare_annotations(given, true, true_file, found)
            found.differences.extend(named_differences(Message("verify.entry"), given.settings(), true.settings()))
        attachments = given.named("/EmbeddedFiles"), true.named("/EmbeddedFiles")
        found.differences.extend(named_differences(Message("verify.attachment"), *attachments))
        if _has_form(given):
            found.differences.append(Message("verify.form"))
        if uses_deleted_objects(given_file, given.reader):
            found.differences.append(Message("verify.deleted"))
    return found


def _page_differences(given: PdfContents, true: PdfContents) -> Iterator[Message]:
    if len(given.pages) != len(true.pages):
        yield Message("verify.page-count", given=len(given.pages), true=len(true.pages))
    drawings = [[pdf.drawing_of(page) for page in pdf.pages] for pdf in (given, true)]
    for here, there in changed_runs(*drawings):
        pairs = zip(given.pages[here], true.pages[there], strict=False)
        for number, (page, true_page) in enumerate(pairs, start=here.start + 1):
            words = changed_words(page.extract_text(), true_page.extract_text())
            yield _on_page(number, words or Message("verify.other-look"))
        if len(given.pages[here]) > len(true.pages[there]):
            yield Message("verify.added", what=Message("verify.page"), name=here.stop)
        elif len(given.pages[here]) < len(true.pages[there]):
            yield Message("verify.missing", what=Message("verify.page"), name=there.stop)


def _compare_annotations(given: PdfContents, true: PdfContents, true_file: bytes, found: Comparison) -> None:
    for number, (page, true_page) in enumerate(zip(given.pages, true.pages, strict=True), start=1):
        links = []
        for annotation in _annotations(page):
            if annotation.get("/Subtype") == "/Link":
                links.append(given.digest(annotation, ["/P"]))
            elif not _is_signature(annotation):
                found.differences.append(
                    _on_page(number, Message("verify.annotation", kind=str(annotation.get("/Subtype"))))
                )
            elif fault := _fault_of_signature(annotation, true_file, number):
                found.differences.append(_on_page(number, fault))
            else:
                found.notes.append(Message("verify.signed", number=number))
        if links != [true.digest(each, ["/P"]) for each in _annotations(true_page)]:
            found.differences.append(_on_page(number, Message("verify.links")))


def _on_page(number: int, what: Message) -> Message:
    return Message("verify.on-page", number=number, what=what)


def _annotations(page: Any) -> list[Any]:
    return [each.get_object() for each in entry(page, "/Annots", [])]


def _is_signature(annotation: Any) -> bool:
    return bool(annotation.get("/Subtype") == "/Widget" and annotation.get_inherited("/FT") == "/Sig")


def _fault_of_signature(widget: Any, true_file: bytes, page_number: int) -> Message | None:
    if "/A" in widget or "/AA" in widget:
        return Message("verify.signature-acts")
    left, right = sorted(map(float, widget["/Rect"][::2]))
    bottom, top = sorted(map(float, widget["/Rect"][1::2]))
    if left == right or bottom == top:
        return None
    if "/AP" in widget and "/ByteRange" not in widget.get_inherited("/V", {}):
        return Message("verify.signature-empty")
    picture = page_picture(true_file, page_number)
    page = Image.open(io.BytesIO(picture)).convert("L")
    if (right - left) * (top - bottom) > page.width * page.height * _LARGEST_SIGNATURE:
        return Message("verify.signature-large")
    ink = page.point(lambda grey: int(grey < _LIGHTEST_INK))
    if (
        int(widget.get("/F", 0)) & _NO_ZOOM
        or ink.crop((left, page.height - top, right, page.height - bottom)).getbbox()
    ):
        return Message("verify.signature-covers")
    return None


def _has_form(pdf: PdfContents) -> bool:
    """With more than signatures."""
    if "/AcroForm" not in pdf.catalogue:
        return False
    fields = pdf.reader.get_fields() or {}
    return "/XFA" in pdf.catalogue["/AcroForm"] or any(each.get("/FT", "/Sig") != "/Sig" for each in fields.values())
