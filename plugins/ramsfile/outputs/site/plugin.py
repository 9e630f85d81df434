"""The MkDocs plugin. It hands the pages to MkDocs; what they say is decided elsewhere."""

import posixpath
from collections.abc import Iterable, Iterator, Sequence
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
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page
from mkdocs.structure.toc import get_toc

from ramsfile.base.errors import RamsFileError
from ramsfile.base.texts import Language, Message
from ramsfile.base.user_language import language_in_environment
from ramsfile.base.writing import explained
from ramsfile.outputs.finding_formats import finding_line
from ramsfile.outputs.record import RECORD_FILE, encoded, record_of
from ramsfile.outputs.site import folder, navigation, workshop
from ramsfile.outputs.site.html import Html
from ramsfile.outputs.site.publication import ASSETS, LISTS, STYLESHEET, WORKER_SHIM, Publication, site_options
from ramsfile.outputs.site.search import searchable
from ramsfile.outputs.site.urls import Urls
from ramsfile.pages import addresses
from ramsfile.pages.context import Context
from ramsfile.pages.outline import Entry
from ramsfile.reading.locate import DEFAULT_SOURCE, Location
from ramsfile.results.analysing import analyse
from ramsfile.results.findings import Finding
from ramsfile.review.history import history_of

log = get_plugin_logger("ramsfile")
_SUBFOLDER = "rams-file"
_DEFAULT_NAME = "RAMS file"
_HIDDEN_SIDEBARS = {addresses.WORKSHOP: ("toc", "navigation"), addresses.MATRIX: ("toc",)}


class Settings(Config):  # type: ignore[no-untyped-call]
    """The plugin's options in `mkdocs.yml`."""

    source = config_options.Type(str, default=DEFAULT_SOURCE)
    prefix = config_options.Optional(config_options.Type(str))
    title = config_options.Optional(config_options.Type(str))
    reports = config_options.Type(bool, default=True)


class GeneratedPage(Page):
    """A page that skips Python-Markdown, which is slow and lets scripts through."""

    def __init__(self, entry: Entry, file: File, config: MkDocsConfig, date: str) -> None:
        # Themes print titles as they are.
        super().__init__(escape(entry.title), file, config)
        self.entry = entry
        self.update_date = date
        self.html = ""
        """Waits here while the search plugin reads `content`."""

    def read_source(self, config: MkDocsConfig) -> None:
        self.markdown = ""
        self.meta = {"title": self.title}

    def render(self, config: MkDocsConfig, files: Files) -> None:
        self.content = ""


class RamsFilePlugin(BasePlugin[Settings]):  # type: ignore[no-untyped-call]
    """MkDocs calls the methods whose name starts with `on_`."""

    prepared: Publication | None = None
    """Set by `ramsfile build`, which has checked the RAMS file and told the findings itself."""
    destination: Path | None = None
    """Where `ramsfile build` moves the site once it is whole."""
    _serving = False
    _dossiers_language = Language()

    @property
    def _spoken(self) -> Language:
        """The language of what is logged."""
        return Language(language_in_environment() or self._dossiers_language.code)

    def _tell(self, message: Message) -> None:
        log.info(self._spoken.show(message))

    @contextmanager
    def _as_plugin_error(self) -> Iterator[None]:
        try:
            yield
        except RamsFileError as error:
            raise PluginError(f"ramsfile: {self._spoken.show(error.message)}") from None

    def on_startup(self, *, command: str, dirty: bool) -> None:
        self._serving = command == "serve"

    def _root(self, config: MkDocsConfig) -> Path:
        """The RAMS file's folder."""
        project = Path(config.config_file_path or ".").parent
        return (project / self.config.source).resolve()

    @event_priority(50)
    def on_config(self, config: MkDocsConfig) -> None:
        # This comes before MkDocs empties the site's folder, so a refusal leaves the previous site whole.
        with self._as_plugin_error():
            self.site = self.prepared or self._publication(config)
        _prepare_theme(config)
        if Path(config.docs_dir).resolve() == self._root(config):
            # The site is the RAMS file and nothing else, so it takes its language, and its name unless one was chosen.
            config.theme["language"] = self.site.ctx.t.code
            if config.site_name == _DEFAULT_NAME:
                config.site_name = escape(self.site.ctx.analysis.title)

    def _publication(self, config: MkDocsConfig) -> Publication:
        location = Location(self._root(config), Path(config.config_file_path or "mkdocs.yml").resolve())
        if not location.root.is_dir():
            raise RamsFileError.saying("messages.site.no-source", path=location.root)
        analysis = analyse(location)
        self._dossiers_language = analysis.language
        _log_findings(analysis.reworded(analysis.findings, self._spoken))
        stoppers = analysis.findings if config.strict else analysis.errors
        if stoppers and not self._serving:
            raise RamsFileError.saying("messages.site.findings")
        ctx = Context(analysis, history_of(location, analysis), config.repo_url)
        with_reports = self.config.reports and not self._serving
        record = record_of(location, ctx.history, site_options(analysis, with_reports))
        site = Publication(ctx, record, self._tell)
        for warning in site.warnings:
            self._tell(warning)
        return site

    @event_priority(50)
    def on_files(self, files: Files, *, config: MkDocsConfig) -> Files:
        withheld = self.site.ctx.library.citations.withheld_files
        _remove_sources(files, Path(config.docs_dir).resolve(), self._root(config), withheld)
        self.prefix = self._prefix_among(files)
        self.pages: dict[str, GeneratedPage] = {}
        for entry in self.site.entries():
            self.pages[entry.address] = self._add_page(entry, files, config)
        for asset in sorted(ASSETS.iterdir()):
            files.append(File.generated(config, f"assets/ramsfile/{asset.name}", abs_src_path=str(asset)))
        return files

    def _prefix_among(self, files: Files) -> str:
        """The folder of our pages within the site."""
        if self.config.prefix is not None:
            return self.config.prefix.strip("/")
        if files.documentation_pages():
            return _SUBFOLDER
        return ""

    def _add_page(self, entry: Entry, files: Files, config: MkDocsConfig) -> GeneratedPage:
        path = posixpath.join(self.prefix, f"{entry.address}.md")
        file = File.generated(config, path, content="", inclusion=InclusionLevel.NOT_IN_NAV)
        if file.src_uri in files.src_uris:
            with self._as_plugin_error():
                raise RamsFileError.saying("messages.site.page-in-the-way", file=file.src_uri)
        files.append(file)
        return GeneratedPage(entry, file, config, self.site.ctx.date_of_issue.isoformat())

    def on_nav(self, nav: Navigation, *, config: MkDocsConfig, files: Files) -> Navigation:
        items = navigation.menu(self.site.groups, self.pages)
        if self.prefix:
            title = self.config.title or self.site.ctx.analysis.title
            nav.items.append(navigation.section(title, items))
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
        urls = Urls(address, config.use_directory_urls)
        html = Html(urls.of, self.site.pictures)
        with self._as_plugin_error():
            content = page.entry.make()
        page.html = html.page(content, self.site.banner(address))
        page.content = searchable(content, is_list=address in LISTS)
        page.toc = navigation.table_of_contents(content.title, html.headings)
        if address == addresses.WORKSHOP:
            page.html += workshop.mount(self.site.ctx.t, urls.of)
        if address in _HIDDEN_SIDEBARS:
            page.meta["hide"] = list(_HIDDEN_SIDEBARS[address])

    @event_priority(-50)
    def _show(self, context: Any, *, page: Page, config: MkDocsConfig, nav: Navigation) -> None:
        """The search plugin has had its turn, so the page gets its real content."""
        if isinstance(page, GeneratedPage):
            page.content = page.html
            page.html = ""

    on_page_context = CombinedEvent(_render, _show)

    def on_post_page(self, output: str, *, page: Page, config: MkDocsConfig) -> None:
        """Free the memory of a page that is finished."""
        if isinstance(page, GeneratedPage):
            page.content = ""
            page.toc = get_toc([])

    @event_priority(-200)
    def on_post_build(self, *, config: MkDocsConfig) -> None:
        site_dir = Path(config.site_dir)
        with self._as_plugin_error(), explained(self.destination or site_dir):
            for name, content in self.site.files():
                path = site_dir / self.prefix / name
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content)
            (site_dir / RECORD_FILE).write_bytes(encoded(self.site.record))
            folder.mark(site_dir)

    def on_serve(self, server: Any, *, config: MkDocsConfig, builder: Any) -> None:
        server.watch(str(self._root(config)))


def _prepare_theme(config: MkDocsConfig) -> None:
    config.extra_css.append(STYLESHEET)
    if any(name.endswith("offline") for name in config.plugins):
        config.extra.setdefault("polyfills", []).append(WORKER_SHIM)
    if not config.site_url:
        config.theme.static_templates.discard("sitemap.xml")  # it would be empty, and stamped with today


def _log_findings(findings: Sequence[Finding]) -> None:
    for finding in findings:
        if finding.severity == "error":
            log.error(finding_line(finding))
        else:
            log.warning(finding_line(finding))


def _remove_sources(files: Files, docs: Path, root: Path, withheld: Iterable[str]) -> None:
    """MkDocs would publish all of a RAMS file that lies among its pages, confidential evidence too."""
    withheld_paths = {(root / name).resolve() for name in withheld}
    lies_among_pages = root.is_relative_to(docs)
    for file in _files_from(docs, files):
        path = docs / file.src_uri
        is_source = lies_among_pages and path.is_relative_to(root)
        if is_source or path.resolve() in withheld_paths:
            files.remove(file)


def _files_from(docs: Path, files: Files) -> list[File]:
    """Without those of the theme and of other plugins."""
    return [file for file in files if file.src_dir and Path(file.src_dir).resolve() == docs]
