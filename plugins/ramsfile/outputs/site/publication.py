"""All that the site holds of a RAMS file, with no knowledge of MkDocs."""

from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from urllib.parse import quote

from ramsfile.base import limits
from ramsfile.base.errors import RamsFileError
from ramsfile.base.problems import RefusalError
from ramsfile.outputs import data
from ramsfile.outputs.site import workshop
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.evidence import is_published
from ramsfile.pages.outline import Entry, Group, site_outline

ASSETS = Path(__file__).parent / "assets"
STYLESHEET = "assets/ramsfile/ramsfile.css"
WORKER_SHIM = "assets/ramsfile/iframe-worker.js"
LISTS = (
    addresses.FRONT,
    addresses.TUBS,
    addresses.TASKS,
    addresses.EVIDENCE,
    addresses.MATRIX,
    addresses.CHECKLIST,
    addresses.FINDINGS,
)
"""Pages whose tables and lists repeat what other pages say."""

Progress = Callable[[str], None]


class Publication:
    def __init__(self, ctx: Context, with_reports: bool, progress: Progress) -> None:
        self.ctx = ctx
        self.pictures: dict[str, bytes] = {}
        self.warnings: list[str] = []
        self.reports: dict[str, bytes] = {}
        if with_reports:
            from ramsfile.outputs.report.render import render_reports

            made = render_reports(ctx, list(addresses.REPORTS), progress, self.warnings.append)
            self.reports = {addresses.REPORTS[kind]: content for kind, content in made.items()}
        trees = [addresses.TREES_JSON] if ctx.analysis.trees else []
        form = Entry(addresses.WORKSHOP, ctx.t("form.name"), lambda: c.Page(addresses.WORKSHOP, ctx.t("form.name")))
        self.groups = [
            *site_outline(ctx, [*self.reports, addresses.RESULTS_JSON, addresses.RESULTS_CSV, *trees]),
            Group("", [form]),
        ]

    def banner(self, address: str) -> list[c.Block]:
        """What each page must say first: that the RAMS file has errors, or is a draft."""
        t, analysis = self.ctx.t, self.ctx.analysis
        blocks: list[c.Block] = []
        if analysis.errors and address not in (addresses.FRONT, addresses.FINDINGS):
            link = c.Link(t("pages.findings.all"), c.Ref(addresses.FINDINGS))
            blocks.append(c.Callout("bad", t("pages.front.errors", count=len(analysis.errors)), [c.Paragraph(link)]))
        if self.ctx.is_draft:
            blocks.append(c.Paragraph([self.ctx.badge("draft", "caution"), " ", c.muted(t("pages.front.draft"))]))
        return blocks

    def files(self) -> Iterator[tuple[str, bytes]]:
        """Everything but the pages. Call it after those are rendered, as they collect the pictures."""
        ctx, analysis = self.ctx, self.ctx.analysis
        yield from self.reports.items()
        yield from self.pictures.items()
        yield addresses.RESULTS_JSON, data.scores_json(analysis.tubs).encode()
        yield addresses.RESULTS_CSV, data.scores_csv(analysis.tubs, ctx.method.aspects).encode("utf-8-sig")
        if analysis.trees:
            yield (
                addresses.TREES_JSON,
                data.as_json({"trees": [data.tree_data(tree) for tree in analysis.trees]}).encode(),
            )
        yield from workshop.files(ctx)
        for item in ctx.library.citations.items:
            if is_published(ctx, item) and item.file:
                try:
                    yield addresses.evidence_file(item), ctx.library.source.read(item.file, limits.EVIDENCE_BYTES)
                except RefusalError as refusal:
                    raise RamsFileError(f"{item.file}: {ctx.t.show(refusal.problem.message)}") from None


def url_from(address: str, directory_urls: bool) -> Callable[[c.Ref | c.Download], str]:
    """Relative addresses, so that the site works from disk and under any path."""
    up = "../" * (address.count("/") + (directory_urls and address != addresses.FRONT))

    def url(target: c.Ref | c.Download) -> str:
        if isinstance(target, c.Download):
            return up + _quoted(target.path)
        anchor = f"#{_quoted(target.anchor)}" if target.anchor else ""
        if target.address == address and anchor:
            return anchor
        if not directory_urls:
            return f"{up}{_quoted(target.address)}.html{anchor}"
        return (up or "./") + anchor if target.address == addresses.FRONT else f"{up}{_quoted(target.address)}/{anchor}"

    return url


_quoted = cache(quote)
