"""Which pages there are, and how the site and the report arrange them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from ramsfile.documents.document import Document
from ramsfile.model.evidence import Evidence
from ramsfile.pages import addresses, audit, background, dossier, evidence, front, tasks
from ramsfile.pages import content as c
from ramsfile.pages.approvals import approvals_page
from ramsfile.pages.calibration import calibration_page
from ramsfile.pages.changes import changes_page
from ramsfile.pages.checklist import checklist_page
from ramsfile.pages.context import Context
from ramsfile.pages.control import control_page
from ramsfile.pages.event_tree import event_tree_page
from ramsfile.pages.findings import findings_page
from ramsfile.pages.improvements import improvements_page
from ramsfile.pages.matrix import matrix_page
from ramsfile.pages.modules import modules_page
from ramsfile.pages.outcome import outcome_page
from ramsfile.pages.profile import profile_page
from ramsfile.pages.tree import tree_page
from ramsfile.pages.tub import tub_page
from ramsfile.pages.tub_list import tub_list_page
from ramsfile.results.calibration import calibration_of

# Each page carries the whole navigation, so listing all pages would make the site grow with their square.
_MOST_LISTED = 25


@dataclass(frozen=True)
class Entry:
    """A page that is made only when needed, so that a large RAMS file is never in memory as pages."""

    address: str
    title: str
    make: Callable[[], c.Page]
    children: Sequence["Entry"] = ()


@dataclass(frozen=True)
class Group:
    """A section of the site's navigation. One with no title lists its pages at the top level."""

    title: str
    listed: Sequence[Entry]
    unlisted: Sequence[Entry] = ()


@dataclass(frozen=True)
class Chapter:
    page: c.Page
    sections: Sequence[c.Page] = ()
    goes_in_volumes: bool = False
    """Whether a report in volumes has these sections in its appendix volumes. That holds for one chapter."""


@dataclass(frozen=True)
class Report:
    title: str
    front: Sequence[c.Page]
    """Before the contents, and without numbers."""
    chapters: Sequence[Chapter]
    appendices: Sequence[Chapter] = ()
    skipped: tuple[int, int] = (0, 0)
    """For a volume: how many chapters, and sections of its own chapter, come before it."""


def site_outline(ctx: Context, downloads: Sequence[str]) -> list[Group]:
    """The site's navigation. `downloads` are the files that the front page offers."""
    t = ctx.t
    entries = _Entries(ctx)
    front_page = Entry(addresses.FRONT, t("pages.nav.verdict"), partial(front.front_page, ctx, downloads))
    register = entries.evidence()
    return [
        Group("", [front_page, entries.dossier()]),
        Group(t("event-trees.title"), entries.event_trees()),
        Group(t("event-trees.outcomes"), entries.outcomes()),
        Group(t("pages.nav.trees"), entries.trees()),
        _indexed_group(t("pages.nav.tasks"), entries.tasks()),
        _indexed_group(t("pages.nav.tubs"), entries.tub_list()),
        Group(
            "",
            [*entries.improvements(), *entries.tables(), register, *entries.checks(), *entries.history()],
            register.children,
        ),
        Group(t("pages.nav.appendices"), [*entries.appendices(), *entries.background()]),
    ]


def _indexed_group(title: str, index: Entry) -> Group:
    if len(index.children) > _MOST_LISTED:
        return Group(title, [index], index.children)
    return Group(title, [index, *index.children])


def report_outline(ctx: Context) -> Report:
    t = ctx.t
    changes = ctx.changes
    ctx = ctx.for_paper()
    entries = _Entries(ctx)
    summary = c.Page(addresses.FRONT, t("pages.report.summary"), front.summary(ctx))
    task_list = entries.tasks()
    overviews = [*entries.tables(), *entries.profiles()]
    risks = [*entries.event_trees(), *entries.outcomes()]
    tubs = _chapter("chapter-tubs", t("pages.report.tubs"), t("pages.report.tubs-intro"), entries.tubs())
    chapters = [
        Chapter(entries.dossier().make()),
        *([Chapter(changes_page(ctx, changes))] if changes else []),
        Chapter(task_list.make(), _made(task_list.children)),
        *_chapter("chapter-trees", t("pages.report.trees"), t("pages.report.trees-intro"), entries.trees()),
        *_chapter("chapter-event-trees", t("event-trees.chapter"), t("event-trees.chapter-intro"), risks),
        *_chapter("chapter-overview", t("pages.report.overview"), t("pages.report.overview-intro"), overviews),
        *[replace(chapter, goes_in_volumes=True) for chapter in tubs],
        *map(Chapter, _made(entries.improvements())),
    ]
    _drop_repeated_legends(chapters)
    return Report(ctx.analysis.title, [summary, control_page(ctx)], chapters, _appendices(ctx))


def _appendices(ctx: Context) -> list[Chapter]:
    t = ctx.t
    entries = _Entries(ctx)
    checks = _made(entries.checks())
    if ctx.has_approvals:
        checks.append(approvals_page(ctx))
    return [
        Chapter(entries.evidence().make()),
        Chapter(c.Page("chapter-checks", t("pages.report.checks")), checks),
        *map(Chapter, _made(entries.appendices())),
        Chapter(c.Page("chapter-background", t("pages.report.background")), _made(entries.background())),
    ]


def _drop_repeated_legends(chapters: Sequence[Chapter]) -> None:
    seen: list[c.Block] = []
    for chapter in chapters:
        for page in chapter.sections:
            page.blocks = [block for block in page.blocks if block not in seen]
            seen += [block for block in page.blocks if isinstance(block, c.Legend)]


def _chapter(address: str, title: str, introduction: str, entries: Sequence[Entry]) -> list[Chapter]:
    """A chapter, or nothing if it would be empty."""
    if not entries:
        return []
    return [Chapter(c.Page(address, title, [c.Paragraph(introduction)]), _made(entries))]


def _made(entries: Iterable[Entry]) -> list[c.Page]:
    return [entry.make() for entry in entries]


@dataclass(frozen=True)
class _Entries:
    ctx: Context

    def dossier(self) -> Entry:
        return self._fixed(addresses.DOSSIER, "pages.dossier.title", dossier.dossier_page)

    def trees(self) -> list[Entry]:
        trees = self.ctx.analysis.trees
        return [self._of(each.document, partial(tree_page, self.ctx, each)) for each in trees if each.document]

    def event_trees(self) -> list[Entry]:
        trees = self.ctx.analysis.event_trees
        return [self._of(each.document, partial(event_tree_page, self.ctx, each)) for each in trees if each.document]

    def outcomes(self) -> list[Entry]:
        entries = []
        for each in self.ctx.analysis.outcomes:
            address = addresses.page_of_outcome(each.id).address
            entries.append(Entry(address, each.title, partial(outcome_page, self.ctx, each)))
        return entries

    def tasks(self) -> Entry:
        pages = [self._of(each, partial(tasks.task_page, self.ctx, each)) for each in self.ctx.analysis.tasks]
        return self._fixed(addresses.TASKS, "pages.tasks.title", tasks.task_list_page, pages)

    def tub_list(self) -> Entry:
        return self._fixed(addresses.TUBS, "pages.nav.all-tubs", tub_list_page, [*self.tubs(), *self.profiles()])

    def tubs(self) -> list[Entry]:
        return [self._of(each.document, partial(tub_page, self.ctx, each)) for each in self.ctx.analysis.tubs]

    def profiles(self) -> list[Entry]:
        return [self._of(each.document, partial(profile_page, self.ctx, each)) for each in self.ctx.analysis.profiles]

    def improvements(self) -> list[Entry]:
        analysis = self.ctx.analysis
        if not any(tub.q for tub in analysis.tubs) and not any(tree.judged for tree in analysis.trees):
            return []
        return [self._fixed(addresses.IMPROVEMENTS, "improve.nav", improvements_page)]

    def tables(self) -> list[Entry]:
        entries = [
            self._fixed(addresses.MATRIX, "pages.matrix.title", matrix_page),
            self._fixed(addresses.MODULES, "pages.modules.title", modules_page),
        ]
        if any(task.taxonomy for task in self.ctx.analysis.tasks):
            entries.append(self._fixed(addresses.FAILURE_MODES, "pages.tasks.failure-modes", tasks.failure_modes_page))
        if calibration_of(self.ctx.analysis.tubs):
            entries.append(self._fixed(addresses.CALIBRATION, "calibration.title", calibration_page))
        return entries

    def evidence(self) -> Entry:
        items = [self._item(item) for item in self.ctx.library.citations.items]
        return self._fixed(addresses.EVIDENCE, "pages.evidence.title", evidence.register_page, items)

    def checks(self) -> list[Entry]:
        return [
            self._fixed(addresses.FINDINGS, "pages.findings.title", findings_page),
            self._fixed(addresses.CHECKLIST, "pages.checklist.title", checklist_page),
        ]

    def history(self) -> list[Entry]:
        if self.ctx.history.head is None:
            return []
        return [self._fixed(addresses.HISTORY, "pages.history.title", audit.history_page)]

    def background(self) -> list[Entry]:
        return [
            self._fixed(addresses.METHODS, "background.choices", background.methods_page),
            self._fixed(addresses.GLOSSARY, "background.glossary", background.glossary_page),
            self._fixed(addresses.REFERENCES, "background.references", background.references_page),
        ]

    def appendices(self) -> list[Entry]:
        return [self._of(page, partial(dossier.appendix_page, self.ctx, page)) for page in self.ctx.appendices]

    def _fixed(
        self, address: str, title_key: str, make: Callable[[Context], c.Page], children: Sequence[Entry] = ()
    ) -> Entry:
        return Entry(address, self.ctx.t(title_key), partial(make, self.ctx), children)

    def _of(self, document: Document, make: Callable[[], c.Page]) -> Entry:
        return Entry(self.ctx.ref(document).address, document.title, make)

    def _item(self, item: Evidence) -> Entry:
        return Entry(addresses.page_of_item(item).address, item.title, partial(evidence.item_page, self.ctx, item))
