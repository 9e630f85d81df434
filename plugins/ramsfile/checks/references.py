"""Whether what documents point at exists: evidence, links, images and the report's files."""

from collections.abc import Iterator

from ramsfile.base.problems import Problem, RefusalError, suggestion
from ramsfile.model.library import Library
from ramsfile.model.links import image_target, link_target, picture, references_in
from ramsfile.reading.documents import UNREADABLE, Document


def check_evidence(library: Library) -> Iterator[Problem]:
    for item in library.all_evidence:
        yield from item.problems
    for clashes in library.evidence_clashes.values():
        yield from clashes
    if any(not register.readable for register in library.of_kind("evidence")):
        return  # its one finding says more than one for each citation would
    known = [item.id for item in library.all_evidence]
    for name, citations in library.citations.items():
        if library.evidence(name) is None:
            hint = suggestion(name, known)
            for citation in citations[:1] if library.alone else citations:
                key = "evidence-not-checked" if library.alone else "unknown-evidence"
                found = citation.document.problem(key, citation.path, name=name, hint=hint)
                yield found.about(citation.document.id, citation.aspect)


def check_links(document: Document, library: Library) -> Iterator[Problem]:
    if document.kind == UNREADABLE or library.alone:
        return
    for is_image, address, place in references_in(document.body.text, document.file, document.body.line):
        try:
            if is_image:
                image_target(library, address, place)
            else:
                link_target(library, document, address, place)
        except RefusalError as refusal:
            # A dead link is shown as its text, and nothing is lost; a missing picture is missing content.
            is_error = is_image and refusal.problem.rule != "broken-link"
            yield refusal.problem.about(document.id).at_level("error" if is_error else "warning")


def check_report_files(library: Library) -> Iterator[Problem]:
    if library.dossier is None:
        return
    for key, written in library.settings.get("report", {}).items():
        place = library.dossier.place("report", key)
        try:
            if key == "logo":
                picture(library, written, place)
            elif key == "reference_docx":
                library.source.find(written, place)
        except RefusalError as refusal:
            yield refusal.problem.about(library.dossier.id)
