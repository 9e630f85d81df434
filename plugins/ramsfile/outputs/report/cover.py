"""What the title page, the header and the footer say."""

import calendar
from dataclasses import dataclass
from datetime import date

from ramsfile.base.words import one_line
from ramsfile.model.links import Picture
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.dossier import control


@dataclass(frozen=True)
class Cover:
    title: str
    subtitle: str
    facts: list[tuple[str, str]]
    footer: str
    draft: str
    """The word that marks a draft; empty for a final report."""
    page: str
    of: str
    contents: str
    language: str
    date: date
    logo: Picture | None

    @property
    def epoch(self) -> int:
        # A ZIP file cannot hold a date before 1980.
        return calendar.timegm(min(max(self.date, date(1980, 1, 2)), date(2100, 1, 1)).timetuple())


def cover_of(ctx: Context, logo: Picture | None) -> Cover:
    t, dossier = ctx.t, ctx.library.documents.dossier
    authors = dict.fromkeys(each.organisation for each in (dossier.analysts if dossier else ()) if each.organisation)
    facts = [*control(ctx), (ctx.label("prepared-by"), ", ".join(authors))]
    version = f"{ctx.label('version')} {dossier.version}" if dossier and dossier.version else None
    reference = dossier.reference if dossier else None
    return Cover(
        title=ctx.analysis.title,
        subtitle=t("pages.report.subtitle"),
        facts=[(label, one_line(c.plain(value))) for label, value in facts if value],
        footer=one_line(" · ".join(filter(None, (reference, version, ctx.date(ctx.library.settings.date))))),
        draft=t("pages.badge.draft").upper() if ctx.is_draft else "",
        page=t("pages.report.page"),
        of=t("pages.report.of"),
        contents=t("pages.report.contents"),
        language=t.code,
        date=ctx.date_of_issue,
        logo=logo,
    )
