"""Reservations on files: evidence with nothing to audit, and documents that drop out with no word."""

import posixpath
from collections.abc import Iterator, Sequence
from contextlib import suppress

from ramsfile.base.problems import Problem, RefusalError
from ramsfile.base.words import one_line
from ramsfile.documents.document import Document
from ramsfile.documents.dossier import Dossier
from ramsfile.documents.page import Page
from ramsfile.model.evidence import Evidence
from ramsfile.model.library import Library
from ramsfile.model.passed_over import passed_over
from ramsfile.model.source_code import files_named
from ramsfile.reading.decoding import decode
from ramsfile.reading.sources import Source, is_approval_name
from ramsfile.results.analysis import Analysis
from ramsfile.verdict.approvals import Standing
from ramsfile.verdict.basis import Basis

_LARGEST_BLANK_FILE = 65_536


def check_evidence(basis: Basis, library: Library) -> Iterator[Problem]:
    for item in basis.evidence:
        if item.file and (key := _why_unauditable(item, item.file, library)):
            yield item.register.problem(key, ("items", item.id, "file"), id=item.id, file=one_line(item.file))


def _why_unauditable(item: Evidence, file: str, library: Library) -> str | None:
    if _is_blank(item, file, library):
        return "nothing-to-audit.empty"
    if library.source.is_ignored(file):
        return "nothing-to-audit.ignored"
    if file in library.documents.by_file or is_approval_name(file):
        return "nothing-to-audit.circular"
    return None


def _is_blank(item: Evidence, file: str, library: Library) -> bool:
    if item.checksum is None or item.checksum.size > _LARGEST_BLANK_FILE:
        return False
    try:
        text = decode(library.source.read(file, _LARGEST_BLANK_FILE))
    except RefusalError:
        return False
    return not any(map(str.isalnum, text))


def check_pointers(basis: Basis, library: Library) -> Iterator[Problem]:
    """All evidence that is cited, since the site would offer each of those files."""
    for item in library.citations.items:
        if item.file and item.checksum and item.checksum.is_pointer:
            yield item.register.problem("lfs-pointer", ("items", item.id, "file"), file=one_line(item.file))
    for tub in basis.tubs:
        for file in _files_named_by(tub.document, library.source):
            if _is_pointer(file, library.source):
                yield tub.document.problem("lfs-pointer", file=one_line(file))


def _is_pointer(file: str, source: Source) -> bool:
    try:
        return source.checksum(file).is_pointer
    except RefusalError:
        return False


def check_ignored(basis: Basis, library: Library) -> Iterator[Problem]:
    """A document that git ignores, or a file that it names, is in no revision that an auditor could check out."""
    for document in basis.documents:
        files = [document.file]
        if document not in library.evidence.registers:
            files += _files_named_by(document, library.source)
        if ignored := next(filter(library.source.is_ignored, files), None):
            yield document.problem("nothing-to-audit.ignored", file=one_line(ignored))


def _files_named_by(document: Document, source: Source) -> list[str]:
    """A name that leads to no file is left to the checks."""
    files = []
    for reference in document.parts.files:
        with suppress(RefusalError):
            files.append(source.find(reference.text, document.place()))
    for reference in document.parts.sources:
        with suppress(RefusalError):
            files += files_named(source, reference.text, document.place())
    return files


def check_dropped(dossier: Dossier, analysis: Analysis, standings: Sequence[Standing]) -> Iterator[Problem]:
    library = analysis.library
    for page in library.documents.of_kind(Page):
        if all(section.is_empty for section in page.body.sections):
            yield dossier.problem("dropped-document.empty", file=one_line(page.file))
    for file in passed_over(library.source, library.documents):
        yield dossier.problem("dropped-document.passed-over", file=one_line(file))
    known_files = {each.subject.file for each in standings}
    for file, found in analysis.approvals.items():
        if found.approvals and file not in known_files:
            yield from _check_left_approvals(file, dossier, standings)


def _check_left_approvals(file: str, dossier: Dossier, standings: Sequence[Standing]) -> Iterator[Problem]:
    """A new id must not shed approvals that would have gone stale."""
    name = posixpath.basename(file).removesuffix(".yaml").rpartition(".")[2]
    successors = [each for each in standings if name in each.subject.document.formerly]
    if not successors:
        yield dossier.problem("dropped-document.approved", file=one_line(file), id=one_line(name))
    for successor in successors:
        document = successor.subject.document
        if not successor.approvers:
            yield document.problem("stale-approval.renamed", ("formerly",), tub=document.id, old=one_line(name))
