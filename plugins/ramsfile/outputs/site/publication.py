"""All that the site holds of a RAMS file, with no knowledge of MkDocs."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from ramsfile.base import limits
from ramsfile.base.errors import RamsFileError
from ramsfile.base.problems import RefusalError
from ramsfile.base.texts import Language, Message
from ramsfile.outputs import data, serialising
from ramsfile.outputs.event_tree_data import risk_data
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

    def __init__(self, ctx: Context, with_reports: bool, progress: Progress) -> None:
        self.ctx = ctx
        self.pictures: dict[str, bytes] = {}
        self.warnings: list[Message] = []
        self.reports: dict[str, bytes] = {}
        if with_reports:
            self.reports = _reports(ctx, progress, self.warnings.append)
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
        yield from _result_files(self.ctx.analysis)
        yield from workshop.files(self.ctx)
        yield from _evidence_files(self.ctx)


def _reports(ctx: Context, progress: Progress, warn: Callable[[Message], None]) -> dict[str, bytes]:
    """By their path in the site."""
    from ramsfile.outputs.report.render import render_reports

    made = render_reports(ctx, list(addresses.REPORTS), progress, warn)
    return {addresses.REPORTS[kind]: content for kind, content in made.items()}


def _workshop_group(t: Language) -> Group:
    """Its page is empty: the form's scripts fill it."""
    title = t("form.name")
    entry = Entry(addresses.WORKSHOP, title, lambda: c.Page(addresses.WORKSHOP, title))
    return Group("", [entry])


def _result_files(analysis: Analysis) -> Iterator[tuple[str, bytes]]:
    aspects = analysis.library.settings.method.aspects
    yield addresses.RESULTS_JSON, data.scores_json(analysis.tubs).encode()
    yield addresses.RESULTS_CSV, data.scores_csv(analysis.tubs, aspects).encode("utf-8-sig")
    if analysis.forest.tree_ids:
        trees = [data.tree_data(tree) for tree in analysis.trees]
        yield (
            addresses.TREES_JSON,
            serialising.as_json({"trees": trees, **risk_data(analysis.event_trees, analysis.outcomes)}).encode(),
        )


def _evidence_files(ctx: Context) -> Iterator[tuple[str, bytes]]:
    for item in ctx.library.citations.items:
        if not item.file or not is_published(ctx, item):
            continue
        try:
            content = ctx.library.source.read(item.file, limits.EVIDENCE_BYTES)
        except RefusalError as refusal:
            raise RamsFileError.saying("messages.any.at", place=item.file, message=refusal.problem.message) from None
        yield addresses.evidence_file(item), content
