"""What the title page, the header and the footer say."""

import calendar
from dataclasses import dataclass
from datetime import date

from ramsfile.base.texts import Language
from ramsfile.base.words import one_line
from ramsfile.documents.dossier import Dossier
from ramsfile.model.links import Picture
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.dossier import control

# A ZIP file cannot hold a date before 1980, or far beyond 2100.
_EARLIEST = date(1980, 1, 2)
_LATEST = date(2100, 1, 1)


@dataclass(frozen=True)
class Cover:
    title: str
    subtitle: str
    author: str
    facts: list[tuple[str, str]]
    footer: str
    draft: str
    """The word that marks a draft; empty for a final report."""
    page: str
    of: str
    """With `page`, the words of "Page 3 of 40"."""
    contents: str
    language: str
    date: date
    logo: Picture | None
    volume: str = ""
    """Which file of a report in volumes this is."""

    @property
    def full_title(self) -> str:
        if self.volume:
            return f"{self.title} – {self.volume}"
        return self.title

    @property
    def epoch(self) -> int:
        """The date in seconds since 1970, for the time stamps inside a report."""
        day = min(max(self.date, _EARLIEST), _LATEST)
        return calendar.timegm(day.timetuple())


def cover_of(ctx: Context, logo: Picture | None) -> Cover:
    t = ctx.t
    dossier = ctx.library.documents.dossier
    facts = [*control(ctx.for_paper()), (t("pages.label.prepared-by"), _organisations(dossier))]
    return Cover(
        title=ctx.analysis.title,
        subtitle=t("pages.report.subtitle"),
        author=_organisations(dossier),
        facts=[(label, one_line(c.plain(value))) for label, value in facts if value],
        footer=_footer(t, dossier, ctx.t.day(ctx.day_of_issue)),
        draft=t("pages.badge.draft").upper() if ctx.is_draft else "",
        page=t("pages.report.page"),
        of=t("pages.report.of"),
        contents=t("pages.report.contents"),
        language=t.code,
        date=ctx.date_of_issue,
        logo=logo,
    )


def _organisations(dossier: Dossier | None) -> str:
    """Those of the analysts, each once."""
    if dossier is None:
        return ""
    names = [analyst.organisation for analyst in dossier.analysts if analyst.organisation]
    return ", ".join(dict.fromkeys(names))


def _footer(t: Language, dossier: Dossier | None, day: str | None) -> str:
    parts = []
    if dossier and dossier.reference:
        parts.append(dossier.reference)
    if dossier and dossier.version:
        parts.append(f"{t('pages.label.version')} {dossier.version}")
    if day:
        parts.append(day)
    return one_line(" · ".join(parts))
