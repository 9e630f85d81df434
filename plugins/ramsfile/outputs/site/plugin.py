"""The MkDocs plugin. It hands the pages to MkDocs; what they say is decided elsewhere."""

import posixpath
from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from pathlib import Path
from typing import Any

from mkdocs.config import config_options
from mkdocs.config.base import Config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import BasePlugin, CombinedEvent, event_priority, get_plugin_logger
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.nav import Navigation, Section
from mkdocs.structure.pages import Page
from mkdocs.structure.toc import get_toc

from ramsfile.base.errors import RamsFileError
from ramsfile.base.writing import explained
from ramsfile.outputs.finding_formats import finding_line
from ramsfile.outputs.site import folder, workshop
from ramsfile.outputs.site.html import Html, searchable
from ramsfile.outputs.site.publication import ASSETS, LISTS, STYLESHEET, WORKER_SHIM, Publication, url_from
from ramsfile.pages import addresses
from ramsfile.pages.context import Context
from ramsfile.pages.outline import Entry
from ramsfile.reading.locate import DEFAULT_SOURCE, Location
from ramsfile.results.analysing import analyse
from ramsfile.review.history import history_of

log = get_plugin_logger("ramsfile")
_SUBFOLDER = "rams-file"
_DEFAULT_NAME = "RAMS file"


class Settings(Config):  # type: ignore[no-untyped-call]
    source = config_options.Type(str, default=DEFAULT_SOURCE)
    prefix = config_options.Optional(config_options.Type(str))
    title = config_options.Optional(config_options.Type(str))
    reports = config_options.Type(bool, default=True)


class GeneratedPage(Page):
    """A page that skips Python-Markdown, which is slow and lets scripts through."""

    def __init__(self, entry: Entry, file: File, config: MkDocsConfig, date: str) -> None:
        # Themes print titles as they are.
        super().__init__(escape(entry.title), file, config)
        self.entry, self.update_date, self.html = entry, date, ""

    def read_source(self, config: MkDocsConfig) -> None:
        self.markdown, self.meta = "", {"title": self.title}

    def render(self, config: MkDocsConfig, files: Files) -> None:
        self.content = ""


@contextmanager
def _as_plugin_error() -> Iterator[None]:
    try:
        yield
    except RamsFileError as error:
        raise PluginError(f"ramsfile: {error}") from None


class RamsFilePlugin(BasePlugin[Settings]):  # type: ignore[no-untyped-call]
    prepared: Publication | None = None
    """Set by `ramsfile build`, which has checked the RAMS file and told the findings itself."""
    destination: Path | None = None
    """Where `ramsfile build` moves the site once it is whole."""
    _serving = False

    def on_startup(self, *, command: str, dirty: bool) -> None:
        self._serving = command == "serve"

    def _root(self, config: MkDocsConfig) -> Path:
        return (Path(config.config_file_path or ".").parent / self.config.source).resolve()

    @event_priority(50)
    def on_config(self, config: MkDocsConfig) -> None:
        # This comes before MkDocs empties the site's folder, so a refusal leaves the previous site whole.
        with _as_plugin_error():
            self.site = self.prepared or self._publication(config)
        config.extra_css.append(STYLESHEET)
        if any(name.endswith("offline") for name in config.plugins):
            config.extra.setdefault("polyfills", []).append(WORKER_SHIM)
        if not config.site_url:
            config.theme.static_templates.discard("sitemap.xml")  # it would be empty, and stamped with today
        if Path(config.docs_dir).resolve() == self._root(config):
            # The site is the RAMS file and nothing else, so it takes its language, and its name unless one was chosen.
            config.theme["language"] = self.site.ctx.t.code
            if config.site_name == _DEFAULT_NAME:
                config.site_name = escape(self.site.ctx.analysis.title)

    def _publication(self, config: MkDocsConfig) -> Publication:
        location = Location(self._root(config))
        if not location.root.is_dir():
            raise RamsFileError(f"the folder {location.root} does not exist. Set `source` in mkdocs.yml.")
        analysis = analyse(location)
        for finding in analysis.findings:
            (log.error if finding.severity == "error" else log.warning)(finding_line(finding))
        if not self._serving and (analysis.errors or (analysis.findings and config.strict)):
            raise RamsFileError("the findings above stop the build.")
        ctx = Context(analysis, history_of(location, analysis), config.repo_url)
        site = Publication(ctx, self.config.reports and not self._serving, log.info)
        for warning in site.warnings:
            log.info(warning)
        return site

    @event_priority(50)
    def on_files(self, files: Files, *, config: MkDocsConfig) -> Files:
        root, ctx = self._root(config), self.site.ctx
        withheld = {(root / name).resolve() for name in ctx.library.citations.withheld_files}
        docs = Path(config.docs_dir).resolve()
        for file in list(files):
            # MkDocs would publish all of a RAMS file that lies among its pages, confidential evidence too.
            if file.src_dir and Path(file.src_dir).resolve() == docs:
                path = docs / file.src_uri
                if (path.is_relative_to(root) and root.is_relative_to(docs)) or path.resolve() in withheld:
                    files.remove(file)
        default = _SUBFOLDER if files.documentation_pages() else ""
        self.prefix = (default if self.config.prefix is None else self.config.prefix).strip("/")
        date = ctx.date_of_issue.isoformat()
        self.pages: dict[str, GeneratedPage] = {}
        for entry in (entry for group in self.site.groups for entry in (*group.listed, *group.unlisted)):
            file = File.generated(
                config,
                posixpath.join(self.prefix, f"{entry.address}.md"),
                content="",
                inclusion=InclusionLevel.NOT_IN_NAV,
            )
            if entry.address not in self.pages:
                if file.src_uri in files.src_uris:
                    raise PluginError(
                        f"ramsfile: your page {file.src_uri} is in the way. Set another `prefix` in mkdocs.yml."
                    )
                self.pages[entry.address] = GeneratedPage(entry, file, config, date)
                files.append(file)
        for asset in sorted(ASSETS.iterdir()):
            files.append(File.generated(config, f"assets/ramsfile/{asset.name}", abs_src_path=str(asset)))
        return files

    def on_nav(self, nav: Navigation, *, config: MkDocsConfig, files: Files) -> Navigation:
        items: list[Any] = []
        for group in self.site.groups:
            pages: list[Any] = [self.pages[entry.address] for entry in group.listed]
            items += [_section(group.title, pages)] if group.title and pages else pages
        if self.prefix:
            items = [_section(self.config.title or self.site.ctx.analysis.title, items)]
        else:
            nav.homepage = self.pages[addresses.FRONT]
        nav.items.extend(items)
        return nav

    @event_priority(50)
    def _render(self, context: Any, *, page: Page, config: MkDocsConfig, nav: Navigation) -> None:
        """Each page is made just before it is written. The search plugin comes next, and sees only its own words."""
        if not isinstance(page, GeneratedPage):
            return
        address = page.entry.address
        html = Html(url_from(address, config.use_directory_urls), self.site.pictures)
        with _as_plugin_error():
            content = page.entry.make()
        page.html = html.page(content, self.site.banner(address))
        page.content = searchable(content, is_list=address in LISTS)
        page.toc = get_toc(_toc_tokens(content.title, html.headings))
        if address == addresses.WORKSHOP:
            page.html += workshop.mount(self.site.ctx, html.url)
        if address in (addresses.WORKSHOP, addresses.MATRIX):
            page.meta["hide"] = ["toc", "navigation"] if address == addresses.WORKSHOP else ["toc"]

    @event_priority(-50)
    def _show(self, context: Any, *, page: Page, config: MkDocsConfig, nav: Navigation) -> None:
        if isinstance(page, GeneratedPage):
            page.content, page.html = page.html, ""

    on_page_context = CombinedEvent(_render, _show)

    def on_post_page(self, output: str, *, page: Page, config: MkDocsConfig) -> None:
        if isinstance(page, GeneratedPage):
            page.content, page.toc = "", get_toc([])

    @event_priority(-200)
    def on_post_build(self, *, config: MkDocsConfig) -> None:
        site_dir = Path(config.site_dir)
        with _as_plugin_error(), explained(self.destination or site_dir):
            for name, content in self.site.files():
                path = site_dir / self.prefix / name
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content)
            folder.mark(site_dir)

    def on_serve(self, server: Any, *, config: MkDocsConfig, builder: Any) -> None:
        server.watch(str(self._root(config)))


def _section(title: str, children: list[Any]) -> Section:
    section = Section(escape(title), children)
    for child in children:
        child.parent = section
    return section


def _toc_tokens(title: str, headings: list[tuple[int, str, str]]) -> list[Any]:
    top: dict[str, Any] = {"level": 1, "id": "rf-top", "name": escape(title), "children": []}
    for level, anchor, name in headings:
        if level <= 3:
            parent = top["children"][-1] if level == 3 and top["children"] else top
            parent["children"].append({"level": level, "id": anchor, "name": name, "children": []})
    return [top]
