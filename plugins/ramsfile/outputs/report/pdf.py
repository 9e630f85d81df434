"""The report as PDF/A, through pandoc and Typst."""

import json
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import asdict
from pathlib import Path

from ramsfile.base.texts import Language
from ramsfile.outputs.report import binding, typesetter
from ramsfile.outputs.report.cover import Cover
from ramsfile.outputs.report.pandoc import convert
from ramsfile.outputs.report.pandoc_ast import Node
from ramsfile.outputs.report.typesetter import Part
from ramsfile.outputs.report.typst_document import TypstDocument
from ramsfile.pages.outline import Report

_TEMPLATE = Path(__file__).with_name("report.typ")
_GLYPHS_NAMED = 10
# Typst takes about 3 MB of memory for each page, so a long report is set in parts and bound afterwards.
MOST_PIECES_AT_ONCE = 80
PIECES_PER_PART = 15


def pdf_report(report: Report, cover: Cover, t: Language, warn: Callable[[str], None]) -> bytes:
    document = TypstDocument(report, t("pages.report.figure"))
    pieces = document.pieces()
    setter = _Setter(document, cover)
    pdf = setter.set(pieces).pdf if len(pieces) <= MOST_PIECES_AT_ONCE else _in_parts(document, pieces, setter)
    if lacking := sorted(setter.lacking):
        named = [f"{character} (U+{ord(character):04X})" for character in lacking[:_GLYPHS_NAMED]]
        warn(t("pages.report.no-glyph", glyphs=named + ["…"] * (len(lacking) > len(named))))
    return pdf


def _in_parts(document: TypstDocument, pieces: list[list[Node]], setter: "_Setter") -> bytes:
    def part_of(piece: int) -> int:
        return -(-piece // PIECES_PER_PART)  # the front matter is a part by itself

    groups: list[list[list[Node]]] = [[] for _ in range(part_of(len(pieces) - 1) + 1)]
    for number, piece in enumerate(pieces):
        groups[part_of(number)].append(piece)
    targets = {entry.label for entry in document.contents}
    for link, label, number in document.links:
        if label in document.placed and part_of(document.placed[label]) != part_of(number):
            link["c"][2][0] = binding.ELSEWHERE + label
            targets.add(label)
    labels: list[list[str]] = [[] for _ in groups]
    for label in sorted(targets):
        labels[part_of(document.placed[label])].append(label)
    # The contents take as many pages whatever their numbers, so a first setting tells where the rest begins.
    parts = [setter.set(groups[0], 1, labels[0], dict.fromkeys(targets, 0))]
    for group, wanted in zip(groups[1:], labels[1:], strict=True):
        parts.append(setter.set(group, parts[-1].last_page + 1, wanted, {}))
    pages = {label: page for part in parts for label, (page, _) in part.positions.items()}
    parts[0] = setter.set(groups[0], 1, labels[0], pages)
    return binding.bind(parts, document.contents)


class _Setter:
    def __init__(self, document: TypstDocument, cover: Cover) -> None:
        self.document, self.cover = document, cover
        self.logo = document.picture_file(cover.logo) if cover.logo else None
        self.lacking: set[str] = set()
        self._tried: set[str] = set()

    def set(
        self,
        pieces: Sequence[list[Node]],
        first_page: int = 1,
        labels: Collection[str] = (),
        pages: Mapping[str, int] | None = None,
    ) -> Part:
        """`pages` is None for a report that is set whole, as Typst then finds the page numbers itself."""
        document = self.document
        body = (
            convert([block for piece in pieces for block in piece], "--to=typst-smart").decode().replace("\r\n", "\n")
        )
        contents = document.contents if first_page == 1 else []
        settings = {
            **{name: value for name, value in vars(self.cover).items() if name != "logo"},
            "date": self.cover.date.timetuple()[:3],
            "logo": self.logo,
            "first_page": first_page,
            "is_whole": pages is None,
            "elsewhere": binding.ELSEWHERE,
            "labels": list(labels),
            "entries": [{**asdict(entry), "page": (pages or {}).get(entry.label)} for entry in contents],
        }
        drawn = set(re.findall(r'#drawing\("([^"]+)"', body))
        texts = {
            "main.typ": f"{_TEMPLATE.read_text(encoding='utf-8')}{body}\n#positions()\n",
            "cover.json": json.dumps(settings, ensure_ascii=False),
            **{name: svg for svg, name in document.drawings.items() if name in drawn},
        }
        files = {name: text.encode() for name, text in self._showable(texts).items()}
        return typesetter.archival_pdf(files | document.pictures, self.cover.epoch, with_positions=pages is not None)

    def _showable(self, texts: dict[str, str]) -> dict[str, str]:
        """An archival PDF cannot have a character with no font, so that becomes its code."""
        if new := {character for text in texts.values() for character in set(text) if character > "~"} - self._tried:
            self._tried |= new
            self.lacking |= typesetter.without_glyph(new)
        substitutes = {ord(character): f"‹U+{ord(character):04X}›" for character in self.lacking}
        return {name: text.translate(substitutes) for name, text in texts.items()} if substitutes else texts
