"""Runs MkDocs for `ramsfile build` and `ramsfile serve`, with the project's `mkdocs.yml` or with none."""

import json
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from mkdocs.commands.build import build
from mkdocs.commands.serve import serve
from mkdocs.config import load_config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import MkDocsException

from ramsfile.base.errors import RamsFileError
from ramsfile.base.resources import PACKAGE
from ramsfile.base.retrying import scratch_folder
from ramsfile.base.system_errors import cause_of
from ramsfile.base.texts import Message
from ramsfile.outputs.record import Record, record_of
from ramsfile.outputs.site import folder
from ramsfile.outputs.site.plugin import RamsFilePlugin
from ramsfile.outputs.site.publication import Progress, Publication, site_options
from ramsfile.outputs.site.safe_config import safe_config
from ramsfile.pages.context import Context
from ramsfile.reading.locate import Location
from ramsfile.results.analysis import Analysis
from ramsfile.review.history import History, history_of

CONFIG_TEMPLATE = PACKAGE / "templates" / "mkdocs.yml"


def build_site(location: Location, analysis: Analysis, target: Path | None, reports: bool, progress: Progress) -> Path:
    """Returns the front page of the RAMS file."""
    with _running_mkdocs(location, logging.WARNING) as config_file:
        config = load_config(config_file)
        plugin = _our_plugin(config)
        target = target or _default_target(location, config)
        with folder.replacing(target) as new:
            ctx = Context(analysis, history_of(location, analysis), config.repo_url)
            options = site_options(analysis, reports and plugin.config.reports)
            plugin.prepared = Publication(ctx, record_of(location, ctx.history, options), progress)
            plugin.destination = target
            for warning in plugin.prepared.warnings:
                progress(warning)
            progress(Message("messages.site.writing"))
            _build_in(new, config)
    return target / plugin.prefix / "index.html"


def rebuild_site(
    location: Location,
    analysis: Analysis,
    history: History,
    record: Record,
    target: Path,
    left_out: list[str],
    progress: Progress,
) -> str:
    """Build the site of a record again, with no setting that could run code. Returns the folder of its pages.

    `left_out` gets those settings.
    """
    with _running_mkdocs(location, logging.ERROR) as config_file:
        config = safe_config(Path(config_file), left_out)
        has_plugin = any(isinstance(plugin, RamsFilePlugin) for plugin in config.plugins.values())
        if not has_plugin or not Path(config.docs_dir).resolve().is_relative_to(location.boundary):
            raise RamsFileError.saying("verify.config-unfit")
        plugin = _our_plugin(config)
        plugin.prepared = Publication(Context(analysis, history, config.repo_url), record, progress)
        _build_in(target, config)
    return plugin.prefix


def serve_site(location: Location, port: int) -> None:
    """Serve on this machine only, and build again at each change, until the user stops it."""
    with _running_mkdocs(location, logging.INFO) as config_file:
        try:
            serve(config_file, livereload=True, dev_addr=f"127.0.0.1:{port}")
        except OSError as error:
            raise RamsFileError.saying("messages.site.port", port=str(port), cause=cause_of(error)) from None


def _our_plugin(config: MkDocsConfig) -> RamsFilePlugin:
    """There is one: a `mkdocs.yml` counts as the project's only if it names our plugin."""
    ours = [plugin for plugin in config.plugins.values() if isinstance(plugin, RamsFilePlugin)]
    return ours[0]


def _default_target(location: Location, config: MkDocsConfig) -> Path:
    if location.config:
        return Path(config.site_dir)
    return Path("site")


def _build_in(site_dir: Path, config: MkDocsConfig) -> None:
    config.site_dir = str(site_dir)
    config.plugins.on_startup(command="build", dirty=False)
    try:
        build(config)
    finally:
        config.plugins.on_shutdown()


@contextmanager
def _running_mkdocs(location: Location, log_level: int) -> Iterator[str]:
    """Gives the configuration file, shows what MkDocs logs, and turns its errors into ours."""
    try:
        with _logging(log_level), _config_file(location) as config_file:
            yield str(config_file)
    except MkDocsException as error:
        raise _own_cause(error) or RamsFileError.saying("messages.site.mkdocs-failed", cause=error.message) from None


@contextmanager
def _config_file(location: Location) -> Iterator[Path]:
    """The project's own, or else one that is made for the occasion."""
    if location.config:
        yield location.config
        return
    source = json.dumps(str(location.root), ensure_ascii=False)
    content = CONFIG_TEMPLATE.read_bytes().replace(b": assessments", f": {source}".encode())
    with scratch_folder() as scratch:
        path = Path(scratch, "mkdocs.yml")
        path.write_bytes(content)
        yield path


def _own_cause(error: BaseException | None) -> RamsFileError | None:
    """MkDocs replaces a plugin's error by "Aborted", and keeps the original only in the chain."""
    if error is None or isinstance(error, RamsFileError):
        return error
    return _own_cause(error.__context__)


@contextmanager
def _logging(level: int) -> Iterator[None]:
    logger = logging.getLogger("mkdocs")
    handler = logging.StreamHandler()
    previous_level = logger.level
    logger.setLevel(level)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(previous_level)
