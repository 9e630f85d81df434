"""Gathers the files that Typst needs for a report, or for one part of it, and has them set."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ramsfile.outputs.report import binding, typesetter
from ramsfile.outputs.report.cover import Cover
from ramsfile.outputs.report.pandoc import convert
from ramsfile.outputs.report.pandoc_nodes import Node
from ramsfile.outputs.report.typesetter import Part
from ramsfile.outputs.report.typst_document import TypstDocument

_TEMPLATE = Path(__file__).with_name("report.typ")
_DRAWING = re.compile(r'#drawing\("([^"]+)"')
_LAST_ASCII = "~"


class TypstProject:
    """The template `report.typ`, with one report's cover and pictures."""

    def __init__(self, document: TypstDocument, cover: Cover) -> None:
        self.without_glyph: set[str] = set()
        """The characters met so far that no font has."""
        self._document = document
        self._cover = cover
        self._logo_file = document.picture_file(cover.logo) if cover.logo else None
        self._characters_tried: set[str] = set()

    def set_whole(self, blocks: list[Node]) -> bytes:
        """The whole report at once. Typst then finds the page numbers for the contents itself."""
        settings = self._settings(is_whole=True, labels=[], first_page=1, pages={})
        return typesetter.archival_pdf(self._files(blocks, settings), self._cover.epoch)

    def set_part(self, blocks: list[Node], labels: Sequence[str], first_page: int, pages: Mapping[str, int]) -> Part:
        """One part, with the positions of its `labels`. `pages` has the numbers for the contents, by label."""
        settings = self._settings(is_whole=False, labels=labels, first_page=first_page, pages=pages)
        return typesetter.archival_part(self._files(blocks, settings), self._cover.epoch)

    def _settings(
        self, is_whole: bool, labels: Sequence[str], first_page: int, pages: Mapping[str, int]
    ) -> dict[str, Any]:
        """What the template reads from `cover.json`."""
        entries = []
        if first_page == 1:
            entries = [{**asdict(entry), "page": pages.get(entry.label)} for entry in self._document.contents]
        date = self._cover.date
        return {
            **vars(self._cover),
            "date": [date.year, date.month, date.day],
            "logo": self._logo_file,
            "first_page": first_page,
            "is_whole": is_whole,
            "elsewhere": binding.ELSEWHERE,
            "labels": labels,
            "entries": entries,
        }

    def _files(self, blocks: list[Node], settings: Mapping[str, Any]) -> dict[str, bytes]:
        template = _TEMPLATE.read_text(encoding="utf-8")
        body = convert(blocks, "--to=typst-smart").decode().replace("\r\n", "\n")
        texts = {
            typesetter.MAIN_FILE: f"{template}{body}\n#positions()\n",
            "cover.json": json.dumps(settings, ensure_ascii=False),
            **self._drawings_in(body),
        }
        self._try_new_characters(texts.values())
        files = {name: self._showable(text).encode() for name, text in texts.items()}
        return files | self._document.pictures

    def _drawings_in(self, body: str) -> dict[str, str]:
        used = set(_DRAWING.findall(body))
        return {name: svg for svg, name in self._document.drawings.items() if name in used}

    def _try_new_characters(self, texts: Iterable[str]) -> None:
        untried = set().union(*texts) - self._characters_tried
        self._characters_tried |= untried
        if doubtful := {character for character in untried if character > _LAST_ASCII}:
            self.without_glyph |= typesetter.without_glyph(doubtful)

    def _showable(self, text: str) -> str:
        """An archival PDF cannot have a character with no font, so that becomes its code."""
        if not self.without_glyph:
            return text
        substitutes = {ord(character): f"‹{code_of(character)}›" for character in self.without_glyph}
        return text.translate(substitutes)


def code_of(character: str) -> str:
    """The character's Unicode number, as in U+00E9."""
    return f"U+{ord(character):04X}"
