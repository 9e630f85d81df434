"""The two kinds of report, each with its own reader."""

from ramsfile.base.texts import Message
from ramsfile.outputs.verifying.comparison import Comparison
from ramsfile.outputs.verifying.docx_comparison import compare_docx, record_in_docx
from ramsfile.outputs.verifying.pdf_comparison import compare_pdf, record_in_pdf

_KINDS = {b"%PDF": "pdf", b"PK\x03\x04": "docx"}


def kind_of(content: bytes) -> str | None:
    """By its first bytes, whatever the file is called."""
    return _KINDS.get(content[:4])


def record_in(kind: str, content: bytes) -> bytes | None:
    if kind == "pdf":
        return record_in_pdf(content)
    return record_in_docx(content)


def compare_report(kind: str, given: bytes, true: bytes) -> Comparison:
    if kind_of(given) != kind:
        return Comparison([Message("verify.other-kind", kind=kind.upper())])
    if kind == "pdf":
        return compare_pdf(given, true)
    return compare_docx(given, true)
