"""Runs MkDocs for `ramsfile build` and `ramsfile serve`, with the project's `mkdocs.yml` or with none."""

import json
import logging
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from mkdocs.commands.build import build
from mkdocs.commands.serve import serve
from mkdocs.config import load_config
from mkdocs.exceptions import MkDocsException

from ramsfile.base.errors import RamsFileError
from ramsfile.base.resources import PACKAGE
from ramsfile.outputs.site import folder
from ramsfile.outputs.site.plugin import RamsFilePlugin
from ramsfile.outputs.site.publication import Progress, Publication
from ramsfile.pages.context import Context
from ramsfile.reading.locate import Location
from ramsfile.results.analysis import Analysis
from ramsfile.review.history import history_of

CONFIG_TEMPLATE = PACKAGE / "templates" / "mkdocs.yml"


@contextmanager
def _config_file(location: Location) -> Iterator[str]:
    try:
        if location.config:
            yield str(location.config)
            return
        with tempfile.TemporaryDirectory(prefix="ramsfile-") as scratch:
            path = Path(scratch, "mkdocs.yml")
            source = json.dumps(str(location.root), ensure_ascii=False)
            path.write_bytes(CONFIG_TEMPLATE.read_bytes().replace(b": assessments", f": {source}".encode()))
            yield str(path)
    except MkDocsException as error:
        raise _own_cause(error) or RamsFileError(f"MkDocs stopped: {error.message}") from None


def _own_cause(error: BaseException | None) -> RamsFileError | None:
    """MkDocs replaces a plugin's error by "Aborted", and keeps the original only in the chain."""
    return error if error is None or isinstance(error, RamsFileError) else _own_cause(error.__context__)


@contextmanager
def _logging(level: int) -> Iterator[None]:
    logger, handler = logging.getLogger("mkdocs"), logging.StreamHandler()
    previous = logger.level
    logger.setLevel(level)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(previous)


def build_site(location: Location, analysis: Analysis, target: Path | None, reports: bool, progress: Progress) -> Path:
    """Returns the front page of the RAMS file."""
    with _logging(logging.WARNING), _config_file(location) as config_file:
        config = load_config(config_file)
        plugin = next(each for each in config.plugins.values() if isinstance(each, RamsFilePlugin))
        target = target or (Path(config.site_dir) if location.config else Path("site"))
        with folder.replacing(target) as new:
            ctx = Context(analysis, history_of(location, analysis), config.repo_url)
            plugin.prepared = Publication(ctx, reports and plugin.config.reports, progress)
            for warning in plugin.prepared.warnings:
                progress(warning)
            progress("Writing the site…")
            config.site_dir, plugin.destination = str(new), target
            config.plugins.on_startup(command="build", dirty=False)
            try:
                build(config)
            finally:
                config.plugins.on_shutdown()
    return target / plugin.prefix / "index.html"


def serve_site(location: Location, port: int) -> None:
    with _logging(logging.INFO), _config_file(location) as config_file:
        try:
            serve(config_file, livereload=True, dev_addr=f"127.0.0.1:{port}")
        except OSError as error:
            raise RamsFileError(f"Cannot serve on port {port}: {error.strerror}. Choose another with --port.") from None
