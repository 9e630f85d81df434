"""What several commands share."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ramsfile.base.errors import RamsFileError
from ramsfile.base.user_language import LANGUAGES
from ramsfile.cli import console, speaking

if TYPE_CHECKING:
    from ramsfile.model.library import Library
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
# `speaking` has read its value by the time that a command runs.
terminal_language_option = click.option(
    "--language",
    type=click.Choice(LANGUAGES),
    expose_value=False,
    help="The language of the result. Default: that of RAMSFILE_LANGUAGE, or else of the RAMS file that you are in.",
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
    return click.option("--language", type=click.Choice(LANGUAGES), help=purpose)


def example(*lines: str) -> str:
    """The end of a command's help, with a call on each line."""
    return "\b\nExample:\n" + "\n".join(f"  ramsfile {line}" for line in lines)


def opened(path: Path) -> tuple["Location", "Analysis"]:
    """Find the RAMS file at `path`, and check and score it. The analysis has the dossier's language."""
    from ramsfile.reading.locate import locate
    from ramsfile.results.analysing import analyse

    location = locate(path)
    analysis = analyse(location)
    speaking.follow(analysis.language)
    return location, analysis


def opened_to_show(path: Path, staged: bool = False) -> tuple["Location", "Analysis"]:
    """As `opened`, in the terminal's language, so never for what is written. `staged` reads what git would commit."""
    from ramsfile.reading.locate import locate
    from ramsfile.results.analysing import analyse_library

    location = locate(path)
    return location, analyse_library(library_to_show(location, staged))


def library_to_show(location: "Location", staged: bool = False) -> "Library":
    """The documents, with the terminal's language in the place of the dossier's."""
    from ramsfile.model.library import read_library
    from ramsfile.reading.staged import Staged

    library = read_library(Staged(location) if staged else location.source(), alone=location.alone)
    return library.in_language(speaking.follow(library.settings.language))


def tell_findings(findings: Sequence["Finding"]) -> None:
    """Print them as messages, apart from the command's result."""
    from ramsfile.outputs.finding_formats import finding_line

    if findings:
        console.tell("\n".join(map(finding_line, findings)))


def show_progress() -> None:
    """Let long work count its steps in the terminal's language."""
    from ramsfile.base.progress import terminal_language
    from ramsfile.cli.speaking import language

    terminal_language.set(language().code)


def tell_all_findings(analysis: "Analysis") -> None:
    tell_findings(analysis.reworded([*analysis.findings, *analysis.notices], speaking.language()))


def refuse_errors(analysis: "Analysis", errors: Sequence["Finding"], consequence: str) -> None:
    """If there are any, print them and end the command. `consequence` is the key of a text."""
    if not errors:
        return
    t = speaking.language()
    tell_findings(analysis.reworded(errors, t))
    key = "messages.any.one-error" if len(errors) == 1 else "messages.any.errors"
    raise RamsFileError.saying(key, consequence=t(consequence), count=len(errors))


def exit_if(failed: object) -> None:
    """End with the status that says that the input has errors."""
    if failed:
        raise click.exceptions.Exit(1)
