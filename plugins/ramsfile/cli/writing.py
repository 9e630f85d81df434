"""Commands that write documents."""

from pathlib import Path
from typing import Any

import click

from ramsfile.base.errors import CallError, RamsFileError
from ramsfile.base.writing import write_files
from ramsfile.cli import console
from ramsfile.cli.options import (
    ANY_PATH,
    EXISTING_FILE,
    example,
    language_option,
    path_option,
    tell_findings,
)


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

    for name in init_project(folder, with_example, Language(language or "en"), ci, source):
        console.tell(f"Left your {name} as it is.")
    next_step = f"ramsfile build {folder}" if with_example else f"ramsfile new tub ID -C {folder}"
    console.tell(f"Created {folder}. Next: {next_step}")


@click.command(epilog=example("new tub close-gates", "new fault-tree barrier-stays-open"))
@click.argument(
    "kind", metavar="KIND", type=click.Choice(["tub", "profile", "task", "fault-tree", "evidence", "dossier"])
)
@click.argument("name", metavar="ID")
@path_option
@language_option("Default: the language of the RAMS file.")
def new(kind: str, name: str, path: Path, language: str | None) -> None:
    """Write a document to fill in. KIND is tub, profile, task, fault-tree, evidence or dossier."""
    from ramsfile.authoring.project import new_document
    from ramsfile.reading.locate import locate

    file, text = new_document(locate(path), kind, name, language)
    write_files({file: text.encode()})
    console.show([str(file)])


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
@click.option("--dry-run", is_flag=True, help="Show what would change, and write nothing.")
@language_option("For a new RAMS file: its language. Default: en.")
@click.option(
    "--edition",
    type=click.Choice(["2018", "2011"]),
    help="For a new RAMS file: the edition that the sheet follows. Default: 2018.",
)
def import_sheet(
    sheet: Path, output: Path, numbers: Any, dry_run: bool, language: str | None, edition: str | None
) -> None:
    """Make or update documents from a workbook or a CSV file. A failed import writes nothing."""
    from ramsfile.authoring.importing import listing
    from ramsfile.authoring.importing.plan import plan_import
    from ramsfile.reading.locate import Location, locate
    from ramsfile.results.findings import in_order, worded

    if output.is_file():
        raise CallError(f"{output} is a file. Name a folder with -o.")
    location = locate(output) if output.exists() else Location(output.resolve())
    settings = {key: value for key, value in (("language", language), ("edition", edition and int(edition))) if value}
    plan = plan_import(sheet, location, numbers, settings)
    if not plan.failed:
        console.show(listing.as_read(plan))
        console.show(listing.changes(plan, location))
    tell_findings(in_order(worded(each, plan.language) for each in plan.problems))
    if plan.failed:
        raise RamsFileError("Nothing was imported. Mend the cells above.")
    if not dry_run:
        write_files({location.root / name: content for name, content in plan.files.items()})
    console.tell(
        f"{'Would write' if dry_run else 'Wrote'} {len(plan.files)} file(s)."
        + f" Next: ramsfile check {output}" * (not dry_run)
    )
