"""All that the site holds of a RAMS file, with no knowledge of MkDocs."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from ramsfile.base import limits
from ramsfile.base.errors import RamsFileError
from ramsfile.base.problems import RefusalError
from ramsfile.base.texts import Language, Message
from ramsfile.outputs.record import Options, Record
from ramsfile.outputs.report.volumes import MOST_TUBS_IN_ONE_FILE, volume_name
from ramsfile.outputs.result_files import result_files
from ramsfile.outputs.site import workshop
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.evidence import is_published
from ramsfile.pages.outline import Entry, Group, site_outline
from ramsfile.results.analysis import Analysis

ASSETS = Path(__file__).parent / "assets"
STYLESHEET = "assets/ramsfile/ramsfile.css"
WORKER_SHIM = "assets/ramsfile/iframe-worker.js"
LISTS = (
    addresses.FRONT,
    addresses.TUBS,
    addresses.TASKS,
    addresses.EVIDENCE,
    addresses.MATRIX,
    addresses.IMPROVEMENTS,
    addresses.CHECKLIST,
    addresses.FINDINGS,
    addresses.HISTORY,
)
"""Pages whose tables and lists repeat what other pages say."""

Progress = Callable[[Message], None]


class Publication:
    """The reports are made at once, and each page only when it is asked for."""

    def __init__(self, ctx: Context, record: Record, progress: Progress) -> None:
        self.ctx = ctx
        self.record = record
        self.pictures: dict[str, bytes] = {}
        self.warnings: list[Message] = []
        self.reports: dict[str, bytes] = {}
        if not record.options.no_reports:
            self.reports = _reports(ctx, record, progress, self.warnings.append)
        downloads = [*self.reports, addresses.RESULTS_JSON, addresses.RESULTS_CSV]
        if ctx.analysis.forest.tree_ids:
            downloads.append(addresses.TREES_JSON)
        self.groups = [*site_outline(ctx, downloads), _workshop_group(ctx.t)]

    def entries(self) -> Iterable[Entry]:
        """Each page once, whether the menu lists it or not."""
        by_address: dict[str, Entry] = {}
        for group in self.groups:
            for entry in (*group.listed, *group.unlisted):
                by_address.setdefault(entry.address, entry)
        return by_address.values()

    def banner(self, address: str) -> list[c.Block]:
        """What each page must say first: that the RAMS file has errors, or is a draft."""
        t = self.ctx.t
        errors = self.ctx.analysis.errors
        blocks: list[c.Block] = []
        if errors and address not in (addresses.FRONT, addresses.FINDINGS):
            link = c.Link(t("pages.findings.all"), c.Ref(addresses.FINDINGS))
            blocks.append(c.Callout("bad", t("pages.front.errors", count=len(errors)), [c.Paragraph(link)]))
        if self.ctx.is_draft:
            blocks.append(c.Paragraph([self.ctx.t.badge("draft", "caution"), " ", c.muted(t("pages.front.draft"))]))
        return blocks

    def files(self) -> Iterator[tuple[str, bytes]]:
        """Everything but the pages. Call it after those are rendered, as they collect the pictures."""
        yield from self.reports.items()
        yield from self.pictures.items()
        yield from result_files(self.ctx.analysis)
        yield from workshop.files(self.ctx)
        yield from _evidence_files(self.ctx)


def site_options(analysis: Analysis, with_reports: bool) -> Options:
    """The reports of a large RAMS file come in volumes."""
    if not with_reports:
        return Options(no_reports=True)
    return Options(volumes=len(analysis.tubs) > MOST_TUBS_IN_ONE_FILE)


def _reports(ctx: Context, record: Record, progress: Progress, warn: Callable[[Message], None]) -> dict[str, bytes]:
    """By their path in the site."""
    from ramsfile.outputs.report.render import Reports

    reports = Reports(ctx, record)
    files = {}
    for kind, name in addresses.REPORTS.items():
        for volume, content in enumerate(reports.all(kind, progress, warn)):
            files[volume_name(name, volume)] = content
    return files


def _workshop_group(t: Language) -> Group:
    """Its page is empty: the form's scripts fill it."""
    title = t("form.name")
    entry = Entry(addresses.WORKSHOP, title, lambda: c.Page(addresses.WORKSHOP, title))
    return Group("", [entry])


def _evidence_files(ctx: Context) -> Iterator[tuple[str, bytes]]:
    for item in ctx.library.citations.items:
        if not item.file or not is_published(ctx, item):
            continue
        try:
            content = ctx.library.source.read(item.file, limits.EVIDENCE_BYTES)
        except RefusalError as refusal:
            raise RamsFileError.saying("messages.any.at", place=item.file, message=refusal.problem.message) from None
        yield addresses.evidence_file(item), content
