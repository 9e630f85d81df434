"""The report as PDF/A-3a and PDF/UA-1, through pandoc and Typst."""

from collections.abc import Callable, Collection, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from itertools import chain

from ramsfile.base.progress import counted
from ramsfile.base.texts import Language, Message
from ramsfile.outputs.report.attachments import Attachment
from ramsfile.outputs.report.cover import Cover
from ramsfile.outputs.report.pandoc_ast import Piece
from ramsfile.outputs.report.pandoc_nodes import Node, redirect
from ramsfile.outputs.report.portions import in_groups
from ramsfile.outputs.report.references import ELSEWHERE, References
from ramsfile.outputs.report.typesetter import Part, positions_in
from ramsfile.outputs.report.typst_document import TypstDocument
from ramsfile.outputs.report.typst_project import TypstProject, code_of
from ramsfile.pages.outline import Report

_GLYPHS_NAMED = 10
MOST_AT_ONCE = 20_000
"""By weight. Typst takes about 4 MB of memory for each page, so a longer report is set in parts and then bound."""
_PARTS_SIDE_BY_SIDE = 2


def pdf_report(
    report: Report, cover: Cover, attachments: Sequence[Attachment], t: Language, warn: Callable[[Message], None]
) -> bytes:
    """`warn` hears of characters that the fonts lack, and of content that PDF/UA does not allow."""
    document = TypstDocument(report, t("pages.report.figure"))
    pieces = document.pieces()
    project = TypstProject(document, cover, attachments)
    if sum(piece.weight for piece in pieces) <= MOST_AT_ONCE and not any(piece.goes_on for piece in pieces):
        whole = project.whole(_blocks_of(pieces)).set()
        pdf = whole.pdf
        obstacle = whole.obstacle
    else:
        pdf, obstacle = _set_in_parts(document, pieces, project, cover)
    if project.without_glyph:
        warn(Message("pages.report.no-glyph", glyphs=_named(project.without_glyph)))
    if obstacle:
        warn(Message("pages.report.not-accessible", cause=obstacle))
    return pdf


def _blocks_of(pieces: Sequence[Piece]) -> list[Node]:
    return list(chain.from_iterable(piece.blocks for piece in pieces))


def _named(characters: Collection[str]) -> list[str]:
    first_few = sorted(characters)[:_GLYPHS_NAMED]
    names = [f"{character} ({code_of(character)})" for character in first_few]
    if len(characters) > _GLYPHS_NAMED:
        names.append("…")
    return names


@dataclass(frozen=True)
class _Manuscript:
    """One part before it is set."""

    blocks: list[Node]
    labels: list[str] = field(default_factory=list)
    """Its targets whose positions the contents or other parts need."""


def _set_in_parts(
    document: TypstDocument, pieces: Sequence[Piece], project: TypstProject, cover: Cover
) -> tuple[bytes, str | None]:
    """The bound PDF, and what kept a part from PDF/UA."""
    from ramsfile.outputs.report.binding import bind

    front, *others = _manuscripts(document, pieces)
    body = _set_side_by_side(others, project)
    obstacle = next((part.obstacle for part in body if part.obstacle), None)
    # The contents take as many pages whatever their numbers, so a first setting tells where the rest begins.
    trial = project.front(front.blocks, front.labels, pages={}).set()
    pages = {label: position.page for label, position in positions_in([trial, *body]).items()}
    first = project.front(front.blocks, front.labels, pages).set(accessible=obstacle is None)
    parts = [first, *body]
    footers = project.footers(sum(part.pages for part in parts)).set(accessible=False)
    return bind(parts, footers.pdf, document.contents, cover.page), obstacle or first.obstacle


def _set_side_by_side(manuscripts: Sequence[_Manuscript], project: TypstProject) -> list[Part]:
    pool = ThreadPoolExecutor(_PARTS_SIDE_BY_SIDE)
    try:
        futures = []
        for manuscript in counted(manuscripts, "messages.report.preparing-part"):
            futures.append(pool.submit(project.part(manuscript.blocks, manuscript.labels).set))
        return [future.result() for future in counted(futures, "messages.report.setting-part")]
    finally:
        pool.shutdown(cancel_futures=True)


def _manuscripts(document: TypstDocument, pieces: Sequence[Piece]) -> list[_Manuscript]:
    manuscripts = []
    part_of_piece: list[int] = []
    for number, group in enumerate(_by_part(pieces)):
        manuscripts.append(_Manuscript(_blocks_of(group)))
        part_of_piece += [number] * len(group)
    targets = {entry.label for entry in document.contents}
    targets |= _redirect_links_between_parts(document.references, part_of_piece)
    for label in sorted(targets):
        part = part_of_piece[document.references.placed[label]]
        manuscripts[part].labels.append(label)
    return manuscripts


def _by_part(pieces: Sequence[Piece]) -> list[Sequence[Piece]]:
    """The front matter is a part by itself."""
    front, *others = pieces
    groups: list[Sequence[Piece]] = [[front]]
    groups += [group for _, group in in_groups(others, [piece.weight for piece in others])]
    return groups


def _redirect_links_between_parts(references: References, part_of_piece: Sequence[int]) -> set[str]:
    """Mark each link that leaves its part, for the binding to mend. Returns the labels that they lead to."""
    labels = set()
    for reference in references.links:
        target_piece = references.placed.get(reference.label)
        if target_piece is not None and part_of_piece[target_piece] != part_of_piece[reference.piece]:
            redirect(reference.link, ELSEWHERE + reference.label)
            labels.add(reference.label)
    return labels
