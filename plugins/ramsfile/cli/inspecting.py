"""Commands that only read and tell."""

from collections.abc import Sequence
from pathlib import Path

import click

from ramsfile.base import limits
from ramsfile.base.errors import CallError
from ramsfile.cli import console
from ramsfile.cli.options import (
    ANY_PATH,
    example,
    exit_if,
    format_option,
    language_option,
    opened,
    path_argument,
    tell_findings,
)


class _Number(click.ParamType):  # type: ignore[type-arg]  # generic only in the newest Click
    """A number as documents may spell it, above 0 and below `highest`."""

    name = "number"

    def __init__(self, highest: float = float("inf")) -> None:
        self.highest = highest

    def convert(self, value: object, param: click.Parameter | None, ctx: click.Context | None) -> float:
        from ramsfile.reading import scalars

        try:
            number = scalars.number(str(value).removesuffix("%") if self.highest == 100 else str(value))
        except scalars.ScalarError:
            self.fail(f'"{value}" is not one clear number. Write it like 8760, 0.5 or 1e-4.', param, ctx)
        if not 0 < number < self.highest:
            self.fail(f"it must lie between 0 and {self.highest:g}.", param, ctx)
        return number


@click.command(epilog=example("check", "check assessments/tubs/gate.md --strict"))
@path_argument
@click.option("--strict", is_flag=True, help="Fail on warnings too, unless they are accepted.")
@format_option("text", "json", "github", "sarif")
def check(path: Path, strict: bool, output_format: str) -> None:
    """List all findings, each with its place and a remedy."""
    from ramsfile.outputs.finding_formats import FORMATS, Listing
    from ramsfile.results.selection import selected_findings

    location, analysis = opened(path)
    everything = selected_findings(location, analysis)
    findings, accepted = ([each for each in everything if bool(each.accepted) == wanted] for wanted in (False, True))
    prefix = analysis.library.source.prefix
    console.result(FORMATS[output_format](Listing(findings, accepted, analysis.language, prefix)), output_format)
    errors = sum(each.severity == "error" for each in findings)
    console.tell(
        analysis.language(
            "pages.findings.counts", errors=errors, warnings=len(findings) - errors, accepted=len(accepted)
        )
    )
    exit_if(errors or (strict and findings))


@click.command(epilog=example("score", "score --format json > scores.json"))
@path_argument
@format_option("text", "json", "csv")
def score(path: Path, output_format: str) -> None:
    """Show each TUB's score and Q. Fails only if a TUB cannot be scored."""
    from ramsfile.outputs import data, terminal
    from ramsfile.results.selection import selected_tubs, why_unscored

    location, analysis = opened(path)
    tubs = selected_tubs(location, analysis)
    if output_format == "text":
        console.show(terminal.score_lines(analysis.language, tubs))
    else:
        console.emit(
            data.scores_json(tubs)
            if output_format == "json"
            else data.scores_csv(tubs, analysis.library.settings.method.aspects)
        )
    reasons = why_unscored(analysis, tubs)
    tell_findings(reasons)
    exit_if(reasons)


@click.command(epilog=example("tree", "tree model.xml basic-events.xml --mission-time 720"))
@click.argument("paths", metavar="[PATH]...", nargs=-1, type=ANY_PATH)
@format_option("text", "json")
@click.option("--mission-time", type=_Number(), metavar="HOURS", help="For Open-PSA files. Default: 8760.")
@click.option("--no-cut-sets", is_flag=True, help="Give the probability and the importance only.")
@click.option(
    "--node-limit",
    type=click.IntRange(1000, 10**9),
    help=f"The most BDD nodes for one tree. Default: {limits.BDD_NODES}.",
)
def tree(
    paths: tuple[Path, ...], output_format: str, mission_time: float | None, no_cut_sets: bool, node_limit: int | None
) -> None:
    """Solve the fault trees of a RAMS file, or an Open-PSA model in one or more .xml files."""
    from ramsfile.base.texts import Language
    from ramsfile.outputs import data, terminal
    from ramsfile.results import open_psa
    from ramsfile.results.findings import Finding
    from ramsfile.results.selection import selected_trees, why_unsolved
    from ramsfile.results.trees import CheckedTree

    trees: Sequence[CheckedTree]
    errors: Sequence[Finding]
    if paths and all(path.suffix.lower() == ".xml" for path in paths):
        if missing := next((path for path in paths if not path.is_file()), None):
            raise CallError(f"{missing} does not exist. Name the model's .xml files.")
        mission_time = mission_time or open_psa.DEFAULT_MISSION_TIME
        t, early = Language(), False
        trees, errors = open_psa.solve_files(paths, mission_time, node_limit or limits.BDD_NODES)
    elif len(paths) > 1 or mission_time:
        raise CallError(
            "Several paths and --mission-time are for Open-PSA files. A tree document has its own `mission_time`."
        )
    else:
        location, analysis = opened(paths[0] if paths else Path(), node_limit)
        t, early = analysis.language, analysis.library.settings.is_early
        trees = selected_trees(location, analysis)
        errors = why_unsolved(analysis, trees)
    if output_format == "json":
        found = [data.tree_data(each, cut_sets=not no_cut_sets) for each in trees]
        console.emit(
            data.as_json({"trees": found, "mission_time": mission_time, "findings": data.findings_data(errors)})
        )
    else:
        parts = [[t("trees.basis.mission_time", hours=f"{mission_time:g}").capitalize()]] if mission_time else []
        parts += [list(terminal.tree_lines(t, each, not no_cut_sets, early)) for each in trees]
        console.show("\n".join("".join(f"{line}\n" for line in part) for part in parts))
    if not trees and not errors:
        console.tell("There is no fault tree here. Start one with `ramsfile new fault-tree ID`.")
    tell_findings(errors)
    exit_if(errors)


@click.command(epilog=example("explain testing", "explain missing-evidence"))
@click.argument("topic", metavar="[ASPECT|RULE]", required=False)
@language_option("The language of the explanation. Default: en.")
@click.option(
    "--edition", type=click.Choice(["2018", "2011"]), default="2018", show_default=True, help="The edition of TOPAAS."
)
def explain(topic: str | None, language: str | None, edition: str) -> None:
    """Show an aspect's answers, values and required documentation, or what a finding means."""
    from ramsfile.base.texts import Language
    from ramsfile.methods.questionnaire import questionnaire
    from ramsfile.outputs.explanations import explanation

    console.show(explanation(Language(language or "en"), questionnaire(int(edition)), topic))


@click.command(epilog=example("plan 1e-4", "plan 1e-3 --confidence 99 --seconds-per-demand 5"))
@click.argument("target", type=_Number(1))
@click.option("--confidence", type=_Number(100), default="95", show_default=True, help="In percent.")
@click.option(
    "--failures", type=click.IntRange(0, 10**6), default=0, show_default=True, help="The failures to allow for."
)
@click.option("--seconds-per-demand", type=_Number(), help="How long one test takes.")
@click.option("--demands-per-year", type=_Number(), help="Or how often the TUB is called upon.")
@format_option("text", "json")
@language_option("The language of the result. Default: en.")
def plan(
    target: float,
    confidence: float,
    failures: int,
    seconds_per_demand: float | None,
    demands_per_year: float | None,
    output_format: str,
    language: str | None,
) -> None:
    """Work out how many demands it takes to demonstrate TARGET, a probability of failure per demand."""
    from dataclasses import asdict

    from ramsfile.base.texts import Language
    from ramsfile.methods.opinions.operation import plan_demonstration
    from ramsfile.outputs import data, terminal

    if seconds_per_demand and demands_per_year:
        raise CallError("Give either --seconds-per-demand or --demands-per-year.")
    if confidence < 1:
        raise CallError(f"--confidence is in percent. For {confidence:.0%}, write {confidence * 100:g}.")
    planned = plan_demonstration(target, confidence / 100, failures, seconds_per_demand, demands_per_year)
    text = (
        data.as_json(asdict(planned))
        if output_format == "json"
        else terminal.plan_text(Language(language or "en"), planned)
    )
    console.result(text, output_format)
