"""The report as PDF/A, through pandoc and Typst."""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from itertools import chain

from ramsfile.base.texts import Language, Message
from ramsfile.outputs.report import binding
from ramsfile.outputs.report.cover import Cover
from ramsfile.outputs.report.pandoc_nodes import Node, redirect
from ramsfile.outputs.report.references import References
from ramsfile.outputs.report.typesetter import positions_in
from ramsfile.outputs.report.typst_document import TypstDocument
from ramsfile.outputs.report.typst_project import TypstProject, code_of
from ramsfile.pages.outline import Report

_GLYPHS_NAMED = 10
# Typst takes about 3 MB of memory for each page, so a long report is set in parts and bound afterwards.
MOST_PIECES_AT_ONCE = 80
PIECES_PER_PART = 15


def pdf_report(report: Report, cover: Cover, t: Language, warn: Callable[[Message], None]) -> bytes:
    """`warn` hears of characters that the fonts lack."""
    document = TypstDocument(report, t("pages.report.figure"))
    pieces = document.pieces()
    project = TypstProject(document, cover)
    if len(pieces) <= MOST_PIECES_AT_ONCE:
        pdf = project.set_whole(list(chain.from_iterable(pieces)))
    else:
        pdf = _set_in_parts(document, pieces, project)
    if project.without_glyph:
        warn(Message("pages.report.no-glyph", glyphs=_named(project.without_glyph)))
    return pdf


def _named(characters: Collection[str]) -> list[str]:
    first_few = sorted(characters)[:_GLYPHS_NAMED]
    names = [f"{character} ({code_of(character)})" for character in first_few]
    if len(characters) > _GLYPHS_NAMED:
        names.append("…")
    return names


@dataclass(frozen=True)
class _Manuscript:
    """One part before it is set."""

    blocks: list[Node] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    """Its targets whose positions the contents or other parts need."""


def _set_in_parts(document: TypstDocument, pieces: list[list[Node]], project: TypstProject) -> bytes:
    targets = {entry.label for entry in document.contents}
    targets |= _redirect_links_between_parts(document.references)
    front, *others = _manuscripts(pieces, targets, document.references)
    # The contents take as many pages whatever their numbers, so a first setting tells where the rest begins.
    parts = [project.set_part(front.blocks, front.labels, first_page=1, pages=dict.fromkeys(targets, 0))]
    for manuscript in others:
        first_page = parts[-1].last_page + 1
        parts.append(project.set_part(manuscript.blocks, manuscript.labels, first_page, pages={}))
    pages = {label: position.page for label, position in positions_in(parts).items()}
    parts[0] = project.set_part(front.blocks, front.labels, first_page=1, pages=pages)
    return binding.bind(parts, document.contents)


def _part_of(piece: int) -> int:
    """Piece 0, the front matter, is a part by itself."""
    return math.ceil(piece / PIECES_PER_PART)


def _redirect_links_between_parts(references: References) -> set[str]:
    """Mark each link that leaves its part, for the binding to mend. Returns the labels that they lead to."""
    labels = set()
    for reference in references.links:
        target_piece = references.placed.get(reference.label)
        if target_piece is not None and _part_of(target_piece) != _part_of(reference.piece):
            redirect(reference.link, binding.ELSEWHERE + reference.label)
            labels.add(reference.label)
    return labels


def _manuscripts(pieces: list[list[Node]], targets: Collection[str], references: References) -> list[_Manuscript]:
    last_part = _part_of(len(pieces) - 1)
    manuscripts = [_Manuscript() for _ in range(last_part + 1)]
    for number, piece in enumerate(pieces):
        manuscripts[_part_of(number)].blocks.extend(piece)
    for label in sorted(targets):
        manuscripts[_part_of(references.placed[label])].labels.append(label)
    return manuscripts
