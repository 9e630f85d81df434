"""Commands that write documents."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ramsfile.base.errors import CallError, RamsFileError
from ramsfile.base.words import shorten
from ramsfile.base.writing import write_files
from ramsfile.cli import console, speaking
from ramsfile.cli.options import (
    ANY_PATH,
    EDITIONS,
    EXISTING_FILE,
    example,
    language_option,
    path_option,
    tell_findings,
)
from ramsfile.cli.parameter_types import KindChoice

if TYPE_CHECKING:
    from ramsfile.authoring.importing.answers import Numbers

_KINDS = KindChoice()


class _CommandThatListsKinds(click.Command):
    """Its help has the kinds in it, which are filled in only when that help is asked for."""

    @property
    def help(self) -> str | None:
        *others, last = _KINDS.choices
        return self._help.format(others=", ".join(others), last=last)

    @help.setter
    def help(self, text: str | None) -> None:
        self._help = text or ""


@click.command(epilog=example("init demo --example", "init sluis --language nl --ci gitlab"))
@click.argument("folder", metavar="DIR", type=ANY_PATH)
@click.option("--example", "with_example", is_flag=True, help="Fill it with a fictional storm surge barrier.")
@language_option("The language of the templates and of the RAMS file. Default: en.")
@click.option(
    "--ci",
    type=click.Choice(["github", "gitlab", "none"]),
    default="github",
    show_default=True,
    help="Which workflow to write.",
)
@click.option("--source", metavar="REQUIREMENT", help="Where the workflow installs ramsfile from, as pip takes it.")
def init(folder: Path, with_example: bool, language: str | None, ci: str, source: str | None) -> None:
    """Start a project: mkdocs.yml, assessments/, editor schemas and a CI workflow."""
    from ramsfile.authoring.project import init_project
    from ramsfile.base.texts import Language

    kept = init_project(folder, with_example, Language(language or "en"), ci, source)
    for name in kept:
        console.say("messages.init.kept", file=name)
    if with_example:
        console.say("messages.init.example", path=folder)
    else:
        console.say("messages.init.blank", path=folder)


@click.command(
    cls=_CommandThatListsKinds,
    short_help="Write a document to fill in.",
    epilog=example("new tub close-gates", "new fault-tree barrier-stays-open"),
)
@click.argument("kind", metavar="KIND", type=_KINDS)
@click.argument("name", metavar="ID")
@path_option
@language_option("Default: the language of the RAMS file.")
def new(kind: str, name: str, path: Path, language: str | None) -> None:
    """Write a document to fill in. KIND is {others} or {last}."""
    from ramsfile.authoring.new_document import new_document
    from ramsfile.documents.kinds import KINDS
    from ramsfile.reading.locate import locate

    document = new_document(locate(path), KINDS[kind], name, language)
    write_files({document.path: document.text.encode()})
    console.show([str(document.path)])


@click.command(
    "import",
    epilog=example("import workshop.xlsx -o assessments", "import old.csv -o assessments --numbers options --dry-run"),
)
@click.argument("sheet", metavar="FILE", type=EXISTING_FILE)
@click.option(
    "--output",
    "-o",
    type=ANY_PATH,
    metavar="DIR",
    required=True,
    help="A RAMS file or project to update, or a new folder.",
)
@click.option(
    "--numbers",
    type=click.Choice(["options", "options-without-unknown", "values"]),
    help="What a bare number means: the option with Unknown as 1, the option with Unknown left out, or the value.",
)
@click.option(
    "--encoding",
    metavar="NAME",
    help="For a CSV file that is not Unicode: its encoding, such as cp850 or mac-roman. Default: cp1252.",
)
@click.option("--dry-run", is_flag=True, help="Show what would change, and write nothing.")
@language_option("The language of the messages, and of a new RAMS file. Default for a new one: en.")
@click.option(
    "--edition",
    type=EDITIONS,
    help="For a new RAMS file: the edition that the sheet follows. Default: 2018.",
)
def import_sheet(
    sheet: Path,
    output: Path,
    numbers: "Numbers | None",
    encoding: str | None,
    dry_run: bool,
    language: str | None,
    edition: str | None,
) -> None:
    """Make or update documents from a workbook, a CSV file or a saved workshop form. A failed import writes nothing."""
    from ramsfile.authoring.importing import listing
    from ramsfile.authoring.importing.plan import plan_import
    from ramsfile.base.texts import ENGLISH
    from ramsfile.reading.locate import Location, locate
    from ramsfile.results.findings import in_order, worded

    if output.is_file():
        raise CallError.saying("messages.import.is-file", path=output)
    location = locate(output) if output.exists() else Location(output.resolve())
    plan = plan_import(sheet, location, numbers, _chosen_settings(language, edition), _known_encoding(encoding))
    if plan.language != ENGLISH:
        speaking.follow(plan.language)  # a workbook brings its own to a new RAMS file
    t = speaking.language()
    findings = in_order(worded(each, t) for each in plan.problems)
    if plan.failed:
        console.show(listing.clashes(plan.clashing, location.root))
        tell_findings(findings)
        raise RamsFileError.saying("messages.import.failed")
    console.show(listing.as_read(t, plan.tubs))
    console.show(listing.changes(t, plan.files, location.root))
    tell_findings(findings)
    if dry_run:
        console.say("messages.import.dry-run", count=len(plan.files))
        return
    write_files({location.root / name: content for name, content in plan.files.items()})
    console.say("messages.import.done", count=len(plan.files), path=output)


def _known_encoding(name: str | None) -> str | None:
    from ramsfile.reading.decoding import encoding_named

    if name is None:
        return None
    known = encoding_named(name)
    if known is None:
        raise CallError.saying("messages.import.encoding", name=shorten(name))
    return known


def _chosen_settings(language: str | None, edition: str | None) -> dict[str, str | int]:
    """As keys of a dossier."""
    chosen: dict[str, str | int] = {}
    if language:
        chosen["language"] = language
    if edition:
        chosen["edition"] = int(edition)
    return chosen
