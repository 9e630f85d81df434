"""All that a command can say has a Dutch form: its help, its errors and its progress."""

import ast
import re
from functools import cache

import click

from ramsfile.base.resources import PACKAGE
from ramsfile.base.texts import catalogue
from ramsfile.cli.main import main
from ramsfile.cli.translating import by_english, description_of, placeholder_of

OTHERS_ERRORS = {"ClickException", "UsageError", "BadParameter", "PluginError"}
SPEAKERS = {"saying", "say", "tell", "show", "fail", "progress", "warn", "echo", *OTHERS_ERRORS}
TWO_WORDS = re.compile(r"[A-Za-z]{2,},? [a-z]{2,}|^[A-Z][a-z]+ $")
MODULES = {path: ast.parse(path.read_bytes()) for path in PACKAGE.rglob("*.py")}


def name_of(node):
    return getattr(node, "attr", None) or getattr(node, "id", None)


@cache
def error_classes():
    classes = [node for tree in MODULES.values() for node in ast.walk(tree) if isinstance(node, ast.ClassDef)]
    names = {"RamsFileError"}
    while heirs := {each.name for each in classes if names & set(map(name_of, each.bases))} - names:
        names |= heirs
    return names


def has_english(node):
    texts = [each.value for each in ast.walk(node) if isinstance(each, ast.Constant) and isinstance(each.value, str)]
    return any(map(TWO_WORDS.search, texts))


def untranslated_lines(tree):
    """Our errors get their words through `saying`. Other calls may pass a text on, but not write one out."""
    for call in ast.walk(tree):
        if not isinstance(call, ast.Call):
            continue
        name = name_of(call.func)
        is_plain_error = name in error_classes() and call.args
        if is_plain_error or (name in SPEAKERS and has_english(call)):
            yield call.lineno


def help_texts():
    for command in (main, *main.commands.values()):
        yield from (description_of(command), command.short_help, command.options_metavar)
        for parameter in command.get_params(click.Context(command, **main.context_settings)):
            yield from (getattr(parameter, "help", None), placeholder_of(parameter))
    yield from (main.subcommand_metavar, "Example:")


def test_no_message_is_written_out_in_english():
    assert [f"{path.name}:{line}" for path, tree in MODULES.items() for line in untranslated_lines(tree)] == []


def test_a_message_in_english_would_be_found():
    source = """
raise GitError(why)
console.tell(f"Wrote {file}")
raise click.UsageError("Give one of them.")
console.say("messages.any.at", place=file, message="it is gone")
raise CallError.saying("messages.paths.missing", path=path)
"""
    assert sorted(untranslated_lines(ast.parse(source))) == [2, 3, 4, 5]


def test_each_help_text_has_a_dutch_form():
    assert sorted(set(filter(None, help_texts())) - by_english().keys()) == []


def test_each_dutch_help_text_is_in_use():
    clicks_own = {text["en"] for text in catalogue("help")["click"].values()}
    assert sorted(by_english().keys() - clicks_own - set(help_texts())) == []
