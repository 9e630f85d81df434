"""Gathers the files that Typst needs for a report, or for one part of it."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ramsfile.outputs.report import typesetter
from ramsfile.outputs.report.attachments import Attachment
from ramsfile.outputs.report.cover import Cover
from ramsfile.outputs.report.pandoc import convert
from ramsfile.outputs.report.pandoc_nodes import Node
from ramsfile.outputs.report.references import ELSEWHERE
from ramsfile.outputs.report.typesetter import Job
from ramsfile.outputs.report.typst_document import TypstDocument

_TEMPLATE = Path(__file__).with_name("report.typ")
_FILE_IN_USE = re.compile(r'#(?:drawing|picture)\("([^"]+)"')
_LAST_ASCII = "~"


class TypstProject:
    """The template `report.typ`, with one report's cover and pictures."""

    def __init__(self, document: TypstDocument, cover: Cover, attachments: Sequence[Attachment]) -> None:
        self.without_glyph: set[str] = set()
        """The characters met so far that no font has."""
        self._document = document
        self._cover = cover
        self._attachments = {f"attachment-{number}": each for number, each in enumerate(attachments)}
        self._logo_file = document.picture_file(cover.logo) if cover.logo else None
        self._characters_tried: set[str] = set()

    def whole(self, blocks: list[Node]) -> Job:
        """The whole report at once. Typst then finds the page numbers for the contents itself."""
        return self._with_front_matter(blocks, {"role": "whole"}, pages={})

    def front(self, blocks: list[Node], labels: Sequence[str], pages: Mapping[str, int]) -> Job:
        """The first part, which reports the positions of `labels`. `pages` has the contents' numbers, by label."""
        return self._with_front_matter(blocks, {"role": "front", "labels": labels}, pages)

    def part(self, blocks: list[Node], labels: Sequence[str]) -> Job:
        """A later part, which reports the positions of `labels`."""
        return self._job(blocks, {"role": "part", "labels": labels, "lead_in": typesetter.LEAD_IN_HEADINGS}, {})

    def footers(self, page_count: int) -> Job:
        """The footers of a report in parts. They come last, when the number of pages is known."""
        return self._job([], {"role": "footers", "page_count": page_count}, {})

    def _with_front_matter(self, blocks: list[Node], settings: Mapping[str, Any], pages: Mapping[str, int]) -> Job:
        entries = [{**asdict(entry), "page": pages.get(entry.label, 0)} for entry in self._document.contents]
        attached = [_described(file, attachment) for file, attachment in self._attachments.items()]
        files = {file: attachment.content for file, attachment in self._attachments.items()}
        if self._logo_file:
            files[self._logo_file] = self._document.pictures[self._logo_file]
        return self._job(blocks, {**settings, "entries": entries, "attachments": attached}, files)

    def _common_settings(self) -> dict[str, Any]:
        """What the template reads from `cover.json` in each role."""
        date = self._cover.date
        return {
            **vars(self._cover),
            "full_title": self._cover.full_title,
            "date": [date.year, date.month, date.day],
            "logo": self._logo_file,
            "elsewhere": ELSEWHERE,
            "labels": [],
        }

    def _job(self, blocks: list[Node], settings: Mapping[str, Any], more_files: Mapping[str, bytes]) -> Job:
        template = _TEMPLATE.read_text(encoding="utf-8")
        body = convert(blocks, "--to=typst-smart").decode().replace("\r\n", "\n")
        used = set(_FILE_IN_USE.findall(body))
        texts = {
            typesetter.MAIN_FILE: f"{template}{body}\n#positions()\n",
            "cover.json": json.dumps({**self._common_settings(), **settings}, ensure_ascii=False),
            **{name: svg for svg, name in self._document.drawings.items() if name in used},
        }
        self._try_new_characters(texts.values())
        files = {name: self._showable(text, name).encode() for name, text in texts.items()}
        pictures = {name: content for name, content in self._document.pictures.items() if name in used}
        return Job({**files, **pictures, **more_files}, self._cover.epoch)

    def _try_new_characters(self, texts: Iterable[str]) -> None:
        untried = set().union(*texts) - self._characters_tried
        self._characters_tried |= untried
        if doubtful := {character for character in untried if character > _LAST_ASCII}:
            self.without_glyph |= typesetter.without_glyph(doubtful)

    def _showable(self, text: str, file: str) -> str:
        """An archival PDF cannot have a character with no font, so that becomes its code."""
        if not self.without_glyph:
            return text
        if file.endswith(".svg"):
            # A drawing's boxes have no room for codes.
            return text.translate(dict.fromkeys(map(ord, self.without_glyph), "?"))
        substitutes = {ord(character): f"‹{code_of(character)}›" for character in self.without_glyph}
        return text.translate(substitutes)


def _described(file: str, attachment: Attachment) -> dict[str, str]:
    return {
        "file": file,
        "name": attachment.name,
        "description": attachment.description,
        "relationship": attachment.relationship,
        "media_type": attachment.media_type,
    }


def code_of(character: str) -> str:
    """The character's Unicode number, as in U+00E9."""
    return f"U+{ord(character):04X}"
