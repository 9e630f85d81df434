"""Divides a long report into a main report, and appendix volumes with the substantiation of the TUBs."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePosixPath

from ramsfile.pages import content as c
from ramsfile.pages.outline import Chapter, Report
from ramsfile.pages.wording import Wording

TUBS_PER_VOLUME = 100
MOST_TUBS_IN_ONE_FILE = 250
"""With more, a site gets its reports in volumes."""


def in_volumes(t: Wording, report: Report) -> list[Report]:
    """The main report, and then each volume. All sections keep the numbers that they have in the complete report."""
    chapters = list(report.chapters)
    volumes = []
    for index, chapter in enumerate(report.chapters):
        if not chapter.goes_in_volumes:
            continue
        for first in range(0, len(chapter.sections), TUBS_PER_VOLUME):
            sections = chapter.sections[first : first + TUBS_PER_VOLUME]
            volumes.append(Report(report.title, [], [Chapter(chapter.page, sections)], skipped=(index, first)))
        opening = replace(chapter.page, blocks=[*chapter.page.blocks, *_guide_to(t, volumes)])
        chapters[index] = Chapter(opening)
    return [replace(report, chapters=chapters), *volumes]


def _guide_to(t: Wording, volumes: Sequence[Report]) -> list[c.Block]:
    """Which volume has which TUBs. A reference to a TUB leads here."""
    rows = []
    for number, volume in enumerate(volumes, start=1):
        chapters_before, sections_before = volume.skipped
        sections = volume.chapters[0].sections
        chapter = chapters_before + 1
        span = f"{chapter}.{sections_before + 1} – {chapter}.{sections_before + len(sections)}"
        titles = c.joined((c.Stands(page.address, page.title) for page in sections), "; ")
        rows.append([str(number), span, titles])
    columns = [t.left("volume", 9), t.left("sections", 19), c.Column(t("pages.nav.tubs"), 72)]
    return [c.Paragraph(t("pages.report.in-volumes")), *c.table(columns, rows)]


def volume_name(main_name: str, number: int) -> str:
    """`report.pdf` has `report-volume-01.pdf` beside it. Volume 0 is the main report."""
    if number == 0:
        return main_name
    path = PurePosixPath(main_name)
    return f"{path.stem}-volume-{number:02}{path.suffix}"
