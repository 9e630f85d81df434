"""The command that measures source code."""

from pathlib import Path

import click

from ramsfile.base.writing import write_files
from ramsfile.cli import console
from ramsfile.cli.options import example, exit_if, format_option, opened, path_argument, tell_findings


@click.command(epilog=example("measure", "measure --update"))
@path_argument
@click.option("--update", is_flag=True, help="Put the measured figures in the documents, and cite the report there.")
@click.option("--dry-run", is_flag=True, help="Only compare; write no report either.")
@format_option("text", "json")
def measure(path: Path, update: bool, dry_run: bool, output_format: str) -> None:
    """Measure lines and McCabe index of each `code` entry that has a `source`, and write the tool report."""
    from ramsfile.authoring.measuring import listing, records
    from ramsfile.authoring.measuring.entries import Measurer
    from ramsfile.results.findings import worded
    from ramsfile.results.selection import selected_tubs, why_unscored

    location, analysis = opened(path)
    library = analysis.library
    measurer, named = Measurer(library.source), {tub.document for tub in selected_tubs(location, analysis)}
    everything = [entry for tub in analysis.tubs for entry in measurer.entries(tub.document)]
    entries = [entry for entry in everything if entry.tub in named]
    console.result(listing.FORMATS[output_format](analysis.language, entries), output_format)
    findings = [worded(found, analysis.language) for entry in entries for found in entry.problems]
    findings += why_unscored(
        analysis,
        [tub for tub in analysis.tubs if tub.document in named and not tub.document.is_whole],
    )
    tell_findings(findings)
    exit_if(any(finding.severity == "error" for finding in findings))
    if not entries:
        console.tell("No `code` entry has a `source`, so there is nothing to measure.")
    elif not dry_run and any(entry.figures for entry in entries):
        report = records.report_file(library)
        files = {
            report: records.tool_report(library, everything),
            **(records.updates(library, entries, report) if update else {}),
        }
        write_files({location.root / name: content for name, content in files.items()})
        console.tell(
            f"Wrote {', '.join(files)}." + " Run `ramsfile check` to see whether the answers still fit." * update
        )
