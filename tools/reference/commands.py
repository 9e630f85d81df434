"""The page of commands, from their own help."""

import inspect
from collections.abc import Iterator

import click

from ramsfile.cli.main import main
from tools.markdown import page, table

_INTRODUCTION = (
    "`PATH` is a RAMS file's folder, a project folder with `mkdocs.yml`, or one document, which is read with the RAMS "
    "file around it. It defaults to the current folder. The exit status is 0 for fine, 1 if the input has errors, "
    "and 2 if the call is wrong. Results go to standard output, and messages to standard error."
)
_LANGUAGE = (
    "Help, messages and results are English or Dutch. A command's `--language` decides. Without it the variable "
    "`RAMSFILE_LANGUAGE` (`en` or `nl`) does, and without that the dossier of the RAMS file that you name or are in. "
    "The variable never changes a file: documents, approvals, the site, the reports and the workbook follow the "
    "dossier. JSON keys, rule names, severities and exit statuses are the same in both languages."
)


def commands_page() -> str:
    parts = [_INTRODUCTION, _LANGUAGE]
    for name, command in main.commands.items():
        parts += _command_parts(name, command)
    return page("Commands", "the command line", *parts)


def _command_parts(name: str, command: click.Command) -> Iterator[str]:
    yield f"## {name}"
    yield f"`{_usage(name, command)}`"
    yield inspect.cleandoc(command.help or "")
    options = [_option_row(each) for each in command.params if isinstance(each, click.Option)]
    yield table(["Option", "Meaning"], options)
    _, _, examples = (command.epilog or "").partition("Example:")
    yield f"```sh\n{inspect.cleandoc(examples)}\n```"


def _usage(name: str, command: click.Command) -> str:
    arguments = [_argument(each) for each in command.params if isinstance(each, click.Argument)]
    return " ".join(["ramsfile", name, *arguments])


def _argument(argument: click.Argument) -> str:
    name = argument.metavar or (argument.name or "").upper()
    if argument.required or name.startswith("["):
        return name
    return f"[{name}]"


def _option_row(option: click.Option) -> list[str]:
    meaning = str(option.help)
    if isinstance(option.type, click.Choice):
        meaning += f" One of: {', '.join(option.type.choices)}."
    if option.show_default:
        meaning += f" Default: {option.default}."
    return [f"`{', '.join(option.opts)}`", meaning]
