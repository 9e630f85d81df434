"""Which pages there are, and how the site and the report arrange them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial

from ramsfile.documents.document import Document
from ramsfile.pages import addresses, audit, checklist, dossier, evidence, overviews, tasks, tree, tub
from ramsfile.pages import content as c
from ramsfile.pages.context import Context


@dataclass(frozen=True)
class Entry:
    """A page that is made only when needed, so that a large RAMS file is never in memory as pages."""

    address: str
    title: str
    make: Callable[[], c.Page]
    children: Sequence["Entry"] = ()


@dataclass(frozen=True)
class Outline:
    ctx: Context

    def _fixed(
        self, address: str, key: str, make: Callable[[Context], c.Page], children: Sequence[Entry] = ()
    ) -> Entry:
        return Entry(address, self.ctx.t(key), partial(make, self.ctx), children)

    def _of(self, document: Document, make: Callable[[], c.Page]) -> Entry:
        return Entry(self.ctx.ref(document).address, document.title, make)

    def dossier(self) -> Entry:
        return self._fixed(addresses.DOSSIER, "pages.dossier.title", dossier.dossier_page)

    def trees(self) -> list[Entry]:
        return [
            self._of(each.document, partial(tree.tree_page, self.ctx, each))
            for each in self.ctx.analysis.trees
            if each.document
        ]

    def tasks(self) -> Entry:
        pages = [self._of(each, partial(tasks.task_page, self.ctx, each)) for each in self.ctx.analysis.tasks]
        return self._fixed(addresses.TASKS, "pages.tasks.title", tasks.task_list, pages)

    def tubs(self) -> list[Entry]:
        return [self._of(each.document, partial(tub.tub_page, self.ctx, each)) for each in self.ctx.analysis.tubs]

    def profiles(self) -> list[Entry]:
        return [
            self._of(each.document, partial(tub.profile_page, self.ctx, each)) for each in self.ctx.analysis.profiles
        ]

    def tables(self) -> list[Entry]:
        entries = [
            self._fixed(addresses.MATRIX, "pages.matrix.title", overviews.matrix),
            self._fixed(addresses.MODULES, "pages.modules.title", overviews.modules),
        ]
        if tasks.classed_tasks(self.ctx):
            entries.append(self._fixed(addresses.FAILURE_MODES, "pages.tasks.failure-modes", tasks.failure_modes))
        return entries

    def evidence(self) -> Entry:
        items = [
            Entry(addresses.page_of("item", item.id).address, item.title, partial(evidence.item_page, self.ctx, item))
            for item in self.ctx.library.citations.items
        ]
        return self._fixed(addresses.EVIDENCE, "pages.evidence.title", evidence.register_page, items)

    def checks(self) -> list[Entry]:
        return [
            self._fixed(addresses.FINDINGS, "pages.findings.title", overviews.findings_page),
            self._fixed(addresses.CHECKLIST, "pages.checklist.title", checklist.checklist),
        ]

    def appendices(self) -> list[Entry]:
        return [self._of(page, partial(dossier.appendix, self.ctx, page)) for page in self.ctx.appendices]


@dataclass(frozen=True)
class Group:
    """A section of the site's navigation. One with no title lists its pages at the top level."""

    title: str
    listed: Sequence[Entry]
    unlisted: Sequence[Entry] = ()


# Each page carries the whole navigation, so listing all pages would make the site grow with their square.
_MOST_LISTED = 25


def site_outline(ctx: Context, downloads: Sequence[str]) -> list[Group]:
    t, outline = ctx.t, Outline(ctx)

    def group(key: str, index: Sequence[Entry], pages: Sequence[Entry]) -> Group:
        is_short = len(pages) <= _MOST_LISTED or not index
        return Group(t(f"pages.nav.{key}"), [*index, *pages] if is_short else index, () if is_short else pages)

    front = Entry(addresses.FRONT, t("pages.nav.verdict"), partial(_front_page, ctx, downloads))
    all_tubs = Entry(addresses.TUBS, t("pages.nav.all-tubs"), partial(overviews.tub_list, ctx))
    all_tasks, register = outline.tasks(), outline.evidence()
    return [
        Group("", [front, outline.dossier()]),
        group("trees", [], outline.trees()),
        group("tasks", [all_tasks], all_tasks.children),
        group("tubs", [all_tubs], [*outline.tubs(), *outline.profiles()]),
        Group("", [*outline.tables(), register, *outline.checks()], register.children),
        group("appendices", [], outline.appendices()),
    ]


def _front_page(ctx: Context, downloads: Sequence[str]) -> c.Page:
    links: list[c.Text] = [
        c.Link(ctx.t(f"pages.download.{path.replace('.', '-')}"), c.Download(path)) for path in downloads
    ]
    about = [
        *dossier.introduction(ctx),
        *c.facts(*dossier.control(ctx), (ctx.label("downloads"), c.joined(links, " · "))),
    ]
    return c.Page(
        addresses.FRONT,
        ctx.analysis.title,
        [*overviews.summary(ctx), *c.titled(ctx.t("pages.front.about"), "about", about)],
    )


@dataclass(frozen=True)
class Chapter:
    page: c.Page
    sections: Sequence[c.Page] = ()


@dataclass(frozen=True)
class Report:
    title: str
    front: Sequence[c.Page]
    """Before the contents, and without numbers."""
    chapters: Sequence[Chapter]
    appendices: Sequence[Chapter] = field(default_factory=list)


def report_outline(ctx: Context) -> Report:
    t, outline = ctx.t, Outline(ctx)

    def chapter(key: str, entries: Sequence[Entry]) -> list[Chapter]:
        page = c.Page(f"chapter-{key}", t(f"pages.report.{key}"), [c.Paragraph(t(f"pages.report.{key}-intro"))])
        return [Chapter(page, [entry.make() for entry in entries])] if entries else []

    revisions = c.titled(t("pages.report.revisions"), "revisions", audit.revisions(ctx))
    control = c.Page(
        "control",
        t("pages.report.control"),
        [*c.facts((ctx.label("title"), ctx.analysis.title), *dossier.control(ctx)), *revisions],
    )
    all_tasks = outline.tasks()
    return Report(
        title=ctx.analysis.title,
        front=[control, c.Page(addresses.FRONT, t("pages.report.summary"), overviews.summary(ctx))],
        chapters=[
            Chapter(outline.dossier().make()),
            Chapter(all_tasks.make(), [entry.make() for entry in all_tasks.children]),
            *chapter("trees", outline.trees()),
            *chapter("overview", [*outline.tables(), *outline.profiles()]),
            *chapter("tubs", outline.tubs()),
        ],
        appendices=[Chapter(entry.make()) for entry in (outline.evidence(), *outline.checks(), *outline.appendices())],
    )
