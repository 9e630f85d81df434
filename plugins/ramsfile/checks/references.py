"""Whether what documents point at exists: evidence, links, images and the report's files."""

from collections.abc import Iterator, Sequence

from ramsfile.base.problems import Problem, RefusalError, problem, suggestion
from ramsfile.base.texts import Message
from ramsfile.base.words import shorten
from ramsfile.documents.citations import Citation
from ramsfile.documents.document import Document
from ramsfile.documents.dossier import Dossier
from ramsfile.model.anchors import Anchors
from ramsfile.model.library import Library
from ramsfile.model.links import Links, Passage
from ramsfile.reading.markdown_links import MarkdownLink, links_in
from ramsfile.reading.sources import Source

_ANCHORS_SEARCHED = 100


def check_evidence(library: Library) -> Iterator[Problem]:
    evidence = library.evidence
    for item in evidence.all:
        yield from item.problems
    for clashes in evidence.clashes.values():
        yield from clashes
    if not all(register.readable for register in evidence.registers):
        return  # its one finding says more than one for each citation would
    known = [item.id for item in evidence.all]
    for name, citations in library.citations.by_item.items():
        if evidence.get(name) is None:
            yield from _unknown_item(citations, suggestion(name, known), library.alone)


def _unknown_item(citations: Sequence[Citation], hint: Message | str, alone: bool) -> Iterator[Problem]:
    key = "unknown-evidence"
    if alone:
        key = "evidence-not-checked"
        citations = citations[:1]
    for citation in citations:
        found = citation.document.problem(key, citation.path, name=citation.item, hint=hint)
        yield found.about(citation.document.id, citation.aspect)


def check_links(document: Document, links: Links, anchors: Anchors) -> Iterator[Problem]:
    for link in links_in(document.body.text, document.file, document.body.line):
        try:
            if link.is_image:
                links.image(link.address, link.place)
            elif isinstance(target := links.target(document, link.address, link.place), Passage):
                yield from _check_fragment(target, link, anchors, document)
        except RefusalError as refusal:
            yield _graded(link, refusal.problem).about(document.id)


def _check_fragment(target: Passage, link: MarkdownLink, anchors: Anchors, origin: Document) -> Iterator[Problem]:
    if not target.document.readable or anchors.has(target.document, target.fragment):
        return
    hint = suggestion(target.fragment, anchors.of(target.document)[:_ANCHORS_SEARCHED])
    found = problem("unknown-heading", link.place, name=shorten(target.fragment), file=target.document.file, hint=hint)
    yield found.about(origin.id)


def _graded(link: MarkdownLink, found: Problem) -> Problem:
    """A dead link is shown as its text, and nothing is lost. A missing picture is missing content."""
    if link.is_image and found.rule != "broken-link":
        return found.at_level("error")
    return found.at_level("warning")


def check_report_files(dossier: Dossier, links: Links, source: Source) -> Iterator[Problem]:
    look = dossier.report
    try:
        if look.logo:
            links.picture(look.logo, dossier.place("report", "logo"))
    except RefusalError as refusal:
        yield refusal.problem.about(dossier.id)
    try:
        if look.reference_docx:
            source.find(look.reference_docx, dossier.place("report", "reference_docx"))
    except RefusalError as refusal:
        yield refusal.problem.about(dossier.id)
