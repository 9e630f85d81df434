"""The command that measures source code."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ramsfile.base.writing import write_files
from ramsfile.cli import console, speaking
from ramsfile.cli.options import example, exit_if, format_option, opened, path_argument, tell_findings

if TYPE_CHECKING:
    from ramsfile.authoring.measuring.entries import Measurement
    from ramsfile.base.texts import Language
    from ramsfile.model.library import Library


@click.command(epilog=example("measure", "measure --update", "measure --check"))
@path_argument
@click.option("--update", is_flag=True, help="Put the measured figures in the documents, and cite the report there.")
@click.option("--dry-run", is_flag=True, help="Only compare; write no report either.")
@click.option(
    "--check", is_flag=True, help="Write nothing. Fail if a declared figure differs or a source is unreadable."
)
@format_option("text", "json")
def measure(path: Path, update: bool, dry_run: bool, check: bool, output_format: str) -> None:
    """Measure lines and McCabe index of each `code` entry that has a `source`, and write the tool report."""
    from ramsfile.authoring.measuring import listing
    from ramsfile.authoring.measuring.entries import Measurer
    from ramsfile.results.findings import worded
    from ramsfile.results.selection import selected_tubs, why_unscored

    if check and update:
        raise click.UsageError(speaking.language()("messages.measure.check-and-update"))
    location, analysis = opened(path)
    t = speaking.language()
    selected = selected_tubs(location, analysis)
    measurer = Measurer(analysis.library.source, unreadable_is_error=check)
    entries = measurer.entries(tub.document for tub in selected)
    console.result(listing.FORMATS[output_format](t, entries), output_format)

    findings = []
    for entry in entries:
        findings += [worded(found, t) for found in entry.problems]
    findings += analysis.reworded(why_unscored(analysis, [tub for tub in selected if not tub.document.is_whole]), t)
    tell_findings(findings)
    differs = check and _tell_differences(entries, t)
    exit_if(differs or any(finding.severity == "error" for finding in findings))

    if not entries:
        console.say("messages.measure.nothing")
    elif not (dry_run or check) and any(entry.figures for entry in entries):
        everything = measurer.entries(tub.document for tub in analysis.tubs)
        _write(location.root, analysis.library, everything, entries if update else [])


def _tell_differences(entries: Sequence["Measurement"], language: "Language") -> bool:
    """Whether there are any."""
    from ramsfile.authoring.measuring.listing import difference_line
    from ramsfile.authoring.measuring.totals import differences

    found = differences(entries)
    for difference in found:
        console.tell(difference_line(language, difference))
    if found:
        console.say("messages.measure.differs")
    return bool(found)


def _write(
    root: Path, library: "Library", everything: Sequence["Measurement"], to_update: Sequence["Measurement"]
) -> None:
    """The report is of all TUBs, also when only some are updated."""
    from ramsfile.authoring.measuring.report import report_file, tool_report
    from ramsfile.authoring.measuring.updating import updates

    report = report_file(library)
    files = {report: tool_report(everything)}
    done = "messages.measure.wrote"
    if to_update:
        files |= updates(library, to_update, report)
        done = "messages.measure.updated"
    write_files({root / name: content for name, content in files.items()})
    console.say(done, files=list(files))
