"""Commands that only read and tell."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ramsfile.base import limits
from ramsfile.base.errors import CallError
from ramsfile.cli import console, speaking
from ramsfile.cli.options import (
    ANY_PATH,
    EDITIONS,
    example,
    exit_if,
    format_option,
    opened_to_show,
    path_argument,
    tell_findings,
    terminal_language_option,
)
from ramsfile.cli.parameter_types import Number

if TYPE_CHECKING:
    from ramsfile.outputs.finding_formats import Listing

_PERCENTAGE = Number(below=100, unit="%")
_HIGHEST_CONFIDENCE = 99.9999999


@click.command(epilog=example("check", "check assessments/tubs/gate.md --strict"))
@path_argument
@click.option("--strict", is_flag=True, help="Fail on warnings too, unless they are accepted.")
@click.option("--staged", is_flag=True, help="Check what git would commit now, and not the working tree.")
@format_option("text", "json", "github", "sarif", "code-scanning")
def check(path: Path, strict: bool, staged: bool, output_format: str) -> None:
    """List all findings, each with its place and a remedy."""
    from ramsfile.outputs.finding_formats import FORMATS, Listing
    from ramsfile.results.selection import selected_findings, selected_notices
    from ramsfile.verdict.judging import verdict_of

    location, analysis = opened_to_show(path, staged)
    everything = selected_findings(location, analysis)
    findings = [each for each in everything if not each.accepted]
    accepted = [each for each in everything if each.accepted]
    t = analysis.language
    notices = selected_notices(location, analysis)
    reservations = [each for each in verdict_of(analysis).reservations if location.selects(each.file)]
    listing = Listing(findings, accepted, t, analysis.library.source.prefix, notices, reservations)
    console.result(FORMATS[output_format](listing), output_format)
    console.tell(listing.counts())
    if output_format == "github":
        _add_to_job_summary(listing)
    exit_if(listing.errors or (strict and findings))


def _add_to_job_summary(listing: "Listing") -> None:
    from ramsfile.outputs.job_summary import job_summary

    if summary := os.environ.get("GITHUB_STEP_SUMMARY"):
        with open(summary, "ab") as file:
            file.write(job_summary(listing).encode("utf-8", "replace"))


@click.command(epilog=example("score", "score --format json > scores.json"))
@path_argument
@format_option("text", "json", "csv")
def score(path: Path, output_format: str) -> None:
    """Show each TUB's score and Q. Fails only if a TUB cannot be scored."""
    from ramsfile.outputs import data, terminal
    from ramsfile.results.selection import selected_tubs, why_unscored

    location, analysis = opened_to_show(path)
    tubs = selected_tubs(location, analysis)
    if output_format == "text":
        console.show(terminal.score_lines(analysis.language, tubs))
    elif output_format == "json":
        console.emit(data.scores_json(tubs))
    else:
        console.emit(data.scores_csv(tubs, analysis.library.settings.method.aspects))
    reasons = why_unscored(analysis, tubs)
    tell_findings(reasons)
    exit_if(reasons)


@click.command(epilog=example("tree", "tree model.xml basic-events.xml --mission-time 720"))
@click.argument("paths", metavar="[PATH]...", nargs=-1, type=ANY_PATH)
@format_option("text", "json")
@click.option("--mission-time", type=Number(), metavar="HOURS", help="For Open-PSA files. Default: 8760.")
@click.option("--only", metavar="ID", help="Solve this fault tree or event tree, and no other.")
@click.option("--uncertainty", is_flag=True, help="Also sample how sure each top event and outcome is.")
@click.option(
    "--trials",
    type=click.IntRange(10, limits.TRIALS),
    help="How many trials; it implies --uncertainty. Default: 100000, and fewer for a very large tree.",
)
@click.option("--no-cut-sets", is_flag=True, help="Give the probability and the importance only.")
@click.option(
    "--node-limit",
    type=click.IntRange(1000, 10**9),
    help=f"The most BDD nodes for one tree. Default: {limits.BDD_NODES}.",
)
def tree(
    paths: tuple[Path, ...],
    output_format: str,
    mission_time: float | None,
    only: str | None,
    uncertainty: bool,
    trials: int | None,
    no_cut_sets: bool,
    node_limit: int | None,
) -> None:
    """Solve the fault trees and event trees of a RAMS file, or an Open-PSA model in one or more .xml files."""
    from ramsfile.cli.trees import solve_trees

    solved = solve_trees(paths, mission_time, node_limit, only)
    if uncertainty or trials:
        solved = solved.with_uncertainty(trials)
    if output_format == "json":
        console.emit(solved.as_json(cut_sets=not no_cut_sets))
    else:
        console.show(solved.as_text(cut_sets=not no_cut_sets))
    if not solved.trees and not solved.event_trees and not solved.errors:
        console.say("messages.tree.none")
    tell_findings([*solved.errors, *solved.notices])
    exit_if(solved.errors)


@click.command(epilog=example("improve", "improve --format json"))
@path_argument
@format_option("text", "json")
def improve(path: Path, output_format: str) -> None:
    """Rank the steps that lower each top event and outcome, and show the fewest that move each Q."""
    from ramsfile.outputs import advice, serialising
    from ramsfile.results.improving.advice import advice_for

    _, analysis = opened_to_show(path)
    found = advice_for(analysis)
    if output_format == "json":
        findings = serialising.findings_data(analysis.errors)
        console.emit(serialising.as_json({**advice.advice_data(analysis, found), "findings": findings}))
    else:
        console.show(advice.advice_lines(analysis, found))
    tell_findings(analysis.errors)
    exit_if(analysis.errors)


@click.command(epilog=example("explain testing", "explain missing-evidence"))
@click.argument("topic", metavar="[ASPECT|RULE]", required=False)
@terminal_language_option
@click.option("--edition", type=EDITIONS, default="2018", show_default=True, help="The edition of TOPAAS.")
def explain(topic: str | None, edition: str) -> None:
    """Show an aspect's answers, values and required documentation, or what a finding means."""
    from ramsfile.methods.questionnaire import questionnaire
    from ramsfile.outputs.explanations import explanation

    console.show(explanation(speaking.language(), questionnaire(int(edition)), topic))


@click.command(epilog=example("plan 1e-4", "plan 1e-3 --confidence 99 --seconds-per-demand 5"))
@click.argument("target", type=Number(below=1))
@click.option("--confidence", type=_PERCENTAGE, default="95", show_default=True, help="In percent.")
@click.option(
    "--failures", type=click.IntRange(0, 10**6), default=0, show_default=True, help="The failures to allow for."
)
@click.option("--seconds-per-demand", type=Number(), help="How long one test takes.")
@click.option("--demands-per-year", type=Number(), help="Or how often the TUB is called upon.")
@format_option("text", "json")
@terminal_language_option
def plan(
    target: float,
    confidence: float,
    failures: int,
    seconds_per_demand: float | None,
    demands_per_year: float | None,
    output_format: str,
) -> None:
    """Work out how many demands it takes to demonstrate TARGET, a probability of failure per demand."""
    from dataclasses import asdict
    from decimal import Decimal

    from ramsfile.methods.opinions.operation import plan_demonstration
    from ramsfile.outputs import serialising, terminal

    if seconds_per_demand and demands_per_year:
        raise CallError.saying("messages.plan.either")
    if confidence < 1:
        raise CallError.saying("messages.plan.percent", share=f"{confidence:.0%}", number=f"{confidence * 100:g}")
    if confidence > _HIGHEST_CONFIDENCE:
        raise CallError.saying("messages.plan.too-sure", highest=str(_HIGHEST_CONFIDENCE))
    # In decimals, since a float's 99.999 / 100 is not quite 0.99999.
    level = float(Decimal(str(confidence)) / 100)
    planned = plan_demonstration(target, level, failures, seconds_per_demand, demands_per_year)
    if output_format == "json":
        console.emit(serialising.as_json(asdict(planned)))
    else:
        console.show(terminal.plan_text(speaking.language(), planned))
