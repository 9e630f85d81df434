"""What several commands share."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ramsfile.base.errors import RamsFileError
from ramsfile.cli import console

if TYPE_CHECKING:
    from ramsfile.reading.locate import Location
    from ramsfile.results.analysis import Analysis
    from ramsfile.results.findings import Finding

Command = TypeVar("Command", bound=Callable[..., Any])
ANY_PATH = click.Path(path_type=Path, readable=False)
EXISTING_FILE = click.Path(path_type=Path, exists=True, dir_okay=False)
EDITIONS = click.Choice(["2018", "2011"])

path_argument = click.argument("path", type=ANY_PATH, default=".")
path_option = click.option(
    "--path", "-C", type=ANY_PATH, default=".", help="The RAMS file or its project. Default: the current folder."
)


def format_option(*formats: str) -> Callable[[Command], Command]:
    """`--format`, which the command gets as `output_format`."""
    return click.option(
        "--format",
        "output_format",
        type=click.Choice(formats),
        default="text",
        show_default=True,
        help="The form of the result.",
    )


def language_option(purpose: str) -> Callable[[Command], Command]:
    """`--language`, with `purpose` for its help."""
    return click.option("--language", type=click.Choice(["en", "nl"]), help=purpose)


def example(*lines: str) -> str:
    """The end of a command's help, with a call on each line."""
    return "\b\nExample:\n" + "\n".join(f"  ramsfile {line}" for line in lines)


def opened(path: Path, node_limit: int | None = None) -> tuple["Location", "Analysis"]:
    """Find the RAMS file at `path`, and check and score it."""
    from ramsfile.reading.locate import locate
    from ramsfile.results.analysing import analyse

    location = locate(path)
    return location, analyse(location, node_limit=node_limit)


def opened_as_staged(path: Path) -> tuple["Location", "Analysis"]:
    """As `opened`, with the files as git would commit them now."""
    from ramsfile.model.library import read_library
    from ramsfile.reading.locate import locate
    from ramsfile.reading.staged import Staged
    from ramsfile.results.analysing import analyse_library

    location = locate(path)
    return location, analyse_library(read_library(Staged(location), alone=location.alone))


def tell_findings(findings: Sequence["Finding"]) -> None:
    """Print them as messages, apart from the command's result."""
    from ramsfile.outputs.finding_formats import finding_line

    if findings:
        console.tell("\n".join(map(finding_line, findings)))


def refuse_errors(errors: Sequence["Finding"], consequence: str) -> None:
    """If there are any, print them and end the command."""
    if not errors:
        return
    tell_findings(errors)
    noun = "error" if len(errors) == 1 else "errors"
    raise RamsFileError(f"{consequence}, because of {len(errors)} {noun}.")


def exit_if(failed: object) -> None:
    """End with the status that says that the input has errors."""
    if failed:
        raise click.exceptions.Exit(1)
