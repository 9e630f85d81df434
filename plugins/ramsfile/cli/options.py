"""What several commands share."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ramsfile.cli import console

if TYPE_CHECKING:
    from ramsfile.reading.locate import Location
    from ramsfile.results.analysis import Analysis
    from ramsfile.results.findings import Finding

Command = TypeVar("Command", bound=Callable[..., Any])
ANY_PATH = click.Path(path_type=Path, readable=False)
EXISTING_FILE = click.Path(path_type=Path, exists=True, dir_okay=False)

path_argument = click.argument("path", type=ANY_PATH, default=".")
path_option = click.option(
    "--path", "-C", type=ANY_PATH, default=".", help="The RAMS file or its project. Default: the current folder."
)


def format_option(*formats: str) -> Callable[[Command], Command]:
    return click.option(
        "--format",
        "output_format",
        type=click.Choice(formats),
        default="text",
        show_default=True,
        help="The form of the result.",
    )


def language_option(purpose: str) -> Callable[[Command], Command]:
    return click.option("--language", type=click.Choice(["en", "nl"]), help=purpose)


def example(*lines: str) -> str:
    return "\b\nExample:\n" + "\n".join(f"  ramsfile {line}" for line in lines)


def opened(path: Path, node_limit: int | None = None) -> tuple["Location", "Analysis"]:
    from ramsfile.reading.locate import locate
    from ramsfile.results.analysing import analyse

    location = locate(path)
    return location, analyse(location, node_limit=node_limit)


def tell_findings(findings: Sequence["Finding"]) -> None:
    from ramsfile.outputs.finding_formats import finding_line

    if findings:
        console.tell("\n".join(map(finding_line, findings)))


def refuse_errors(errors: Sequence["Finding"], consequence: str) -> None:
    from ramsfile.base.errors import RamsFileError

    if errors:
        tell_findings(errors)
        raise RamsFileError(f"{consequence}, because of {len(errors)} error{'s' * (len(errors) > 1)}.")


def exit_if(failed: object) -> None:
    if failed:
        raise click.exceptions.Exit(1)
