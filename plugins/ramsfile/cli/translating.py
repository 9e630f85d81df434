"""Puts the help, and click's own words, in another language for the length of one call.

The English help stands with the commands, so that it needs no catalogue. `texts/help.toml` is searched by that English.
"""

import inspect
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache

import click
from click import core, exceptions, formatting, parser, types

from ramsfile.base.texts import TextKeys, Translated, catalogue, translations

# click takes its words from gettext, which can only read compiled catalogues.
_MODULES_THAT_SPEAK = (core, exceptions, formatting, parser, types)
_EXAMPLE = "Example:"


def _names() -> Iterator[str]:
    for table, texts in catalogue("help").items():
        for name in texts:
            yield f"{table}.{name}"


_HELP = TextKeys("help.{}", _names)


@cache
def by_english() -> dict[str, Translated]:
    texts = map(translations, _HELP.all())
    return {text["en"]: text for text in texts}


@contextmanager
def translated(group: click.Group, code: str) -> Iterator[None]:
    with ExitStack() as stack:
        translator = _Translator(code, stack)
        for command in (group, *group.commands.values()):
            translator.translate_command(command, group)
        translator.translate_click()
        yield


def description_of(command: click.Command) -> str:
    """Its English help, before anything is filled in."""
    return inspect.getdoc(command.callback) or ""


def placeholder_of(parameter: click.Parameter) -> str | None:
    """What stands for its value in the help. None for a flag, and where the choices are listed."""
    if parameter.metavar:
        return parameter.metavar
    if not isinstance(parameter, click.Option):
        name = str(parameter.name).upper()
        return name if parameter.required else f"[{name}]"
    if parameter.is_flag or isinstance(parameter.type, click.Choice):
        return None
    return parameter.type.name.upper()


class _Translator:
    def __init__(self, code: str, undoing: ExitStack) -> None:
        self._code = code
        self._undoing = undoing

    def translate_command(self, command: click.Command, group: click.Group) -> None:
        self._undoing.callback(setattr, command, "help", description_of(command))
        command.help = self._text(description_of(command))
        self._replace(command, "epilog", (command.epilog or "").replace(_EXAMPLE, self._text(_EXAMPLE)))
        for name in ("short_help", "options_metavar", "subcommand_metavar"):
            self._translate(command, name)
        for parameter in command.get_params(click.Context(command, **group.context_settings)):
            self._translate(parameter, "help")
            if placeholder := placeholder_of(parameter):
                self._replace(parameter, "metavar", self._text(placeholder))

    def translate_click(self) -> None:
        for module in _MODULES_THAT_SPEAK:
            self._replace(module, "_", self._text)
            self._replace(module, "ngettext", self._counted)

    def _text(self, english: str) -> str:
        return by_english().get(english, {}).get(self._code, english)

    def _counted(self, singular: str, plural: str, count: int) -> str:
        return self._text(singular if count == 1 else plural)

    def _translate(self, owner: object, name: str) -> None:
        if english := getattr(owner, name, None):
            self._replace(owner, name, self._text(english))

    def _replace(self, owner: object, name: str, value: object) -> None:
        if hasattr(owner, name):
            self._undoing.callback(setattr, owner, name, getattr(owner, name))
            setattr(owner, name, value)
