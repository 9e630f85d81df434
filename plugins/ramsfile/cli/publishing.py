"""Commands that make a site, a report or an export."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ramsfile.base import limits
from ramsfile.base.errors import CallError
from ramsfile.base.words import printable
from ramsfile.base.writing import write_files
from ramsfile.cli import console
from ramsfile.cli.options import (
    ANY_PATH,
    EXISTING_FILE,
    example,
    opened,
    path_argument,
    refuse_errors,
    show_progress,
    tell_all_findings,
)

if TYPE_CHECKING:
    from ramsfile.outputs.record import GivenFile
    from ramsfile.reading.locate import Location
    from ramsfile.results.analysis import Analysis

_force_option = click.option(
    "--force", is_flag=True, help="Replace the file even if ramsfile did not write it, or it was edited since."
)


def _file_type(output: Path, *allowed: str) -> str:
    file_type = output.suffix.lower().lstrip(".")
    if file_type not in allowed or output.is_dir():
        one, other = allowed
        raise CallError.saying("messages.export.ending", one=one, other=other)
    return file_type


@click.command(epilog=example("build", "build assessments -o public --no-reports"))
@path_argument
@click.option(
    "--output",
    "-o",
    type=ANY_PATH,
    metavar="DIR",
    help="The site's folder. Default: `site` in the project, or else here.",
)
@click.option("--no-reports", is_flag=True, help="Leave out the PDF and the DOCX.")
@click.option("--strict", is_flag=True, help="Stop on warnings too, unless they are accepted.")
def build(path: Path, output: Path | None, no_reports: bool, strict: bool) -> None:
    """Build the site, with the reports in it. Errors stop it, and leave the previous site as it was."""
    from ramsfile.outputs.site.runner import build_site

    location, analysis = opened(path)
    refuse_errors(analysis, analysis.findings if strict else analysis.errors, "messages.site.refused")
    tell_all_findings(analysis)
    show_progress()
    site = build_site(location, analysis, output, not no_reports, console.tell)
    console.say("messages.site.built", path=site)


@click.command(epilog=example("serve --port 8080"))
@path_argument
@click.option(
    "--port", type=click.IntRange(1, 65535), default=8000, show_default=True, help="The port on this machine."
)
def serve(path: Path, port: int) -> None:
    """Preview the site on this machine while you edit. Findings show on the pages."""
    from ramsfile.outputs.site.runner import serve_site
    from ramsfile.reading.locate import locate

    serve_site(locate(path), port)


@click.command(epilog=example("report -o report.pdf", "report -o report.docx --reference-docx house-style.docx"))
@path_argument
@click.option("--output", "-o", type=ANY_PATH, metavar="FILE", required=True, help="A .pdf or .docx file.")
@click.option("--logo", type=EXISTING_FILE, help="A PNG, JPEG or SVG file for the title page.")
@click.option("--reference-docx", type=EXISTING_FILE, help="A Word document whose styles the DOCX takes.")
@click.option("--volumes", is_flag=True, help="Write a main report, and beside it appendix volumes with the TUBs.")
@click.option(
    "--since",
    metavar="REVISION",
    help="The last issue, for the chapter of changes. Default: the last tag before this revision.",
)
@_force_option
def report(
    path: Path,
    output: Path,
    logo: Path | None,
    reference_docx: Path | None,
    volumes: bool,
    since: str | None,
    force: bool,
) -> None:
    """Make the formal report."""
    from ramsfile.outputs.own_files import guard
    from ramsfile.outputs.record import Options, record_of
    from ramsfile.outputs.report.render import Reports
    from ramsfile.outputs.report.volumes import volume_name
    from ramsfile.pages.context import Context
    from ramsfile.review.history import history_of

    file_type = _file_type(output, "pdf", "docx")
    location, analysis = opened(path)
    refuse_errors(analysis, analysis.errors, "messages.report.refused")
    ctx = Context(analysis, history_of(location, analysis), location.repository_url, since)
    # The record gets the commit, since a name may come to mean another.
    last_issue = ctx.changes.difference.base if since and ctx.changes else None
    options = Options(_given_logo(logo), _given_house_style(reference_docx, file_type), volumes, since=last_issue)
    reports = Reports(ctx, record_of(location, ctx.history, options))
    files = [output.with_name(volume_name(output.name, number)) for number in range(reports.volumes + 1)]
    for file in files:
        guard(file, location, analysis, force)
    tell_all_findings(analysis)
    show_progress()
    write_files(dict(zip(files, reports.all(file_type, console.tell, console.tell), strict=True)))
    for file in files:
        console.say("messages.any.wrote", path=file)


def _given_logo(file: Path | None) -> "GivenFile | None":
    from ramsfile.base.problems import Place
    from ramsfile.model.links import picture_in
    from ramsfile.outputs.record import GivenFile

    if file is None:
        return None
    picture = picture_in(file.name, _read_bytes(file), Place(str(file)))
    return GivenFile(printable(file.name), picture.content)


def _given_house_style(file: Path | None, file_type: str) -> "GivenFile | None":
    from ramsfile.outputs.record import GivenFile

    if file is None or file_type != "docx":
        return None
    from ramsfile.outputs.report.word_template import house_style

    return GivenFile(printable(file.name), house_style(_read_bytes(file)))


def _read_bytes(file: Path) -> bytes:
    from ramsfile.reading.sources import read_file

    return read_file(file, str(file), limits.DATA_BYTES)


@click.command(epilog=example("export -o assessments.xlsx", "export -o trees.xml"))
@path_argument
@click.option("--output", "-o", type=ANY_PATH, metavar="FILE", required=True, help="A .xlsx or .xml file.")
@click.option("--over-time", is_flag=True, help="In Open-PSA, write periodic tests in place of their means.")
@_force_option
def export(path: Path, output: Path, over_time: bool, force: bool) -> None:
    """Write a workbook to read or to fill in, or the fault trees and event trees as Open-PSA."""
    from ramsfile.outputs.own_files import guard

    file_type = _file_type(output, "xlsx", "xml")
    if over_time and file_type != "xml":
        raise CallError.saying("messages.export.over-time")
    location, analysis = opened(path)
    guard(output, location, analysis, force)
    content = _open_psa(analysis, over_time) if file_type == "xml" else _workbook(location, analysis)
    write_files({output: content})
    console.say("messages.any.wrote", path=output)


def _open_psa(analysis: "Analysis", over_time: bool) -> bytes:
    from ramsfile.outputs.open_psa import trees_xml
    from ramsfile.results.selection import why_unsound

    refuse_errors(analysis, why_unsound(analysis), "messages.export.refused")
    return trees_xml(analysis, over_time)


def _workbook(location: "Location", analysis: "Analysis") -> bytes:
    from ramsfile.outputs.workbook import errors_that_stop_export, revision_of, workbook
    from ramsfile.review.history import history_of

    refuse_errors(analysis, errors_that_stop_export(analysis), "messages.export.refused")
    return workbook(analysis, revision_of(history_of(location, analysis)))
