"""The commands that give the verdict, and that record approvals."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ramsfile.base.errors import CallError, RamsFileError
from ramsfile.cli import console, speaking
from ramsfile.cli.options import example, exit_if, format_option, opened, opened_to_show, path_argument, path_option

if TYPE_CHECKING:
    from ramsfile.results.analysis import Analysis
    from ramsfile.verdict.approvals import Standing
    from ramsfile.verdict.subjects import Subject


@click.command(epilog=example("verdict", "verdict --format json"))
@path_argument
@format_option("text", "json")
def verdict(path: Path, output_format: str) -> None:
    """Give the verdict on the whole RAMS file, with its reservations. Exits with 0 only for `met`."""
    from ramsfile.outputs.serialising import as_json
    from ramsfile.outputs.verdict_formats import verdict_data, verdict_lines
    from ramsfile.verdict.judging import verdict_of

    _, analysis = opened_to_show(path)
    found = verdict_of(analysis)
    if output_format == "json":
        console.emit(as_json(verdict_data(found)))
    else:
        console.show(verdict_lines(analysis.language, found))
    exit_if(found.outcome != "met")


@click.command(epilog=example('approve close-gates dossier --by "Lead reviewer"', 'approve --all --by "Lead reviewer"'))
@click.argument("names", metavar="[ID]...", nargs=-1)
@click.option("--all", "everything", is_flag=True, help="Approve each document that is final and has no errors.")
@click.option("--by", required=True, metavar="NAME", help="Who approves.")
@click.option("--note", help="A remark to keep with the approval.")
@path_option
def approve(names: tuple[str, ...], everything: bool, by: str, note: str | None, path: Path) -> None:
    """Record an approval of TUBs, tasks, trees or the dossier, as they stand."""
    from ramsfile.authoring import approve as approving
    from ramsfile.base.words import is_placeholder, one_line
    from ramsfile.verdict.approvals import standings_of

    if everything == bool(names):
        raise CallError.saying("messages.approve.which")
    signed = approving.Signature(one_line(by), date.today(), note and one_line(note))
    if is_placeholder(signed.by):
        raise CallError.saying("messages.approve.who")
    location, analysis = opened(path)
    standings = standings_of(analysis)
    if everything:
        chosen = _ready(standings, analysis)
    else:
        chosen = list(dict.fromkeys(approving.standing_named(name, standings) for name in names))
    fresh = approving.approve(location, analysis, chosen, signed)
    for standing in chosen:
        subject = standing.subject
        if standing in fresh:
            console.say("messages.approve.done", what=_with_figure(subject), file=location.root / subject.file)
        else:
            console.say("messages.approve.already", by=signed.by, name=subject.document.id)
        _tell_doubts(subject, signed.by, analysis)


def _ready(standings: Sequence["Standing"], analysis: "Analysis") -> list["Standing"]:
    from ramsfile.authoring.approve import why_not_ready

    ready = []
    for standing in standings:
        if reason := why_not_ready(standing.subject, analysis):
            console.say("messages.approve.passed-over", name=standing.subject.document.id, reason=reason)
        else:
            ready.append(standing)
    if not ready:
        raise RamsFileError.saying("messages.approve.nothing")
    return ready


def _with_figure(subject: "Subject") -> str:
    from ramsfile.pages.phrases import q_text

    if subject.q is None:
        return subject.document.id
    t = speaking.language()
    return t("messages.approve.at-q", name=subject.document.id, q=q_text(t, subject.q, subject.quantified_by))


def _tell_doubts(subject: "Subject", by: str, analysis: "Analysis") -> None:
    from ramsfile.verdict.approvals import APPROVAL_RULES, is_supplier

    name = subject.document.id
    if is_supplier(by, subject.suppliers, analysis.library.documents.analysts):
        console.say("messages.approve.by-supplier", by=by, name=name)
    warnings = [each for each in subject.findings if not each.accepted and each.rule not in APPROVAL_RULES]
    if warnings:
        console.say("messages.approve.warnings", name=name, count=len(warnings))
