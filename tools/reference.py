"""The manual's reference pages."""

import ast
import inspect
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import click

from ramsfile.base import limits
from ramsfile.base.problems import rules
from ramsfile.base.texts import Language, fraction
from ramsfile.cli.main import main
from ramsfile.documents.kinds import KINDS
from ramsfile.methods.questionnaire import OLD_EDITION, Answer, Aspect, questionnaire
from ramsfile.outputs.explanations import needs_of
from ramsfile.reading.schemas import definitions
from tools.markdown import page, table

t = Language()
_TYPES = {"string": "text", "integer": "whole number", "boolean": "true or false", "array": "list", "object": "mapping"}


def files() -> dict[str, str]:
    pages = {
        "questionnaire": _questionnaire,
        "format": _format,
        "rules": _rules,
        "commands": _commands,
        "limits": _limits,
    }
    return {f"docs/reference/{name}.md": make() for name, make in pages.items()}


def _questionnaire() -> str:
    factors = questionnaire().lines_per_function_point
    return page(
        "Questionnaire",
        "schema/topaas.yaml",
        "The values are those of edition 2018; where 2011 differs, its value stands in brackets. "
        "The SIL-3/4 column applies when `process` is `sil-3` or `sil-4`.",
        *(part for aspect in questionnaire().aspects.values() for part in _aspect(aspect)),
        "## Lines per function point",
        table(["`language`", "Lines"], ([name, str(lines)] for name, lines in factors.items())),
    )


def _aspect(aspect: Aspect) -> Iterator[str]:
    def value(answer: Answer, sil_column: bool) -> str:
        now, then = (
            each.value(sil_column)
            for each in (answer, questionnaire(OLD_EDITION).aspects[aspect.key].answers[answer.name])
        )
        if now is None or then is None:
            return "not allowed"
        return fraction(now, True) + (f" ({fraction(then, True)})" if then != now else "")

    columns = [False, True] if aspect.has_sil_column else [False]
    yield f"## {aspect.number}. {t.show(aspect.title)}"
    yield f"`{aspect.key}`, §{aspect.section}. **{t.show(aspect.question)}** {t.show(aspect.help)}"
    yield table(
        ["Answer", *["Value", "SIL-3/4"][: len(columns)], "Meaning", "Needs"],
        (
            [
                f"`{answer.name}`",
                *(value(answer, column) for column in columns),
                t.show(answer.text),
                ", ".join(needs_of(t, aspect, answer.name)),
            ]
            for answer in aspect.answers.values()
        ),
    )
    fields = [
        [f"`{name}`", t.show(field.text) + (f": {', '.join(field.parts)}" if field.parts else "")]
        for name, field in aspect.fields.items()
    ]
    yield table(
        ["Field", "Holds"], [*fields, *([f"`evidence.{name}`", t.show(text)] for name, text in aspect.slots.items())]
    )


def _format() -> str:
    shapes = {kind: definitions(kind)["shape"] for kind in KINDS}
    common = [
        key
        for key in shapes["tub"]["properties"]
        if key != "kind" and all(key in each["properties"] for each in shapes.values())
    ]
    header = ["Key", "Type", "Meaning"]
    parts = [
        "[Writing documents](../writing.md) explains how these fit together, and the [questionnaire](questionnaire.md) "
        "has the keys of each aspect. A key in bold is required.",
        "## Each document",
        table(header, (row for key in common for row in _rows(key, shapes["tub"]["properties"][key], False))),
    ]
    for kind, shape in shapes.items():
        own = {
            key: value
            for key, value in shape["properties"].items()
            if key != "kind" and (key not in common or key in shape["required"])
        }
        parts += [
            f"## `kind: {kind}`",
            shape["description"],
            table(header, _children("", {**shape, "properties": own})),
        ]
    approvals = definitions("approvals")["shape"]
    return page(
        "File format",
        "schema/format.yaml",
        *parts,
        "## `approvals/ID.yaml`",
        approvals["description"],
        table(header, _children("[].", approvals["items"])),
    )


def _rows(name: str, schema: dict[str, Any], required: bool) -> Iterator[list[str]]:
    yield [f"**`{name}`**" if required else f"`{name}`", _type(schema), schema.get("description", "")]
    if name != "aspects":
        yield from _children(f"{name}.", schema)
        for inner, suffix in ((schema.get("items"), "[]."), (schema.get("additionalProperties"), ".ID.")):
            yield from _children(name + suffix, inner) if inner else ()


def _children(prefix: str, schema: dict[str, Any]) -> Iterator[list[str]]:
    for key, value in schema.get("properties", {}).items():
        yield from _rows(prefix + key, value, key in schema.get("required", ()))


def _type(schema: dict[str, Any]) -> str:
    if "anyOf" in schema:
        return " or ".join(map(_type, schema["anyOf"]))
    if "enum" in schema:
        return ", ".join(f"`{value}`" for value in schema["enum"])
    return str(schema.get("format") or _TYPES.get(schema["type"], schema["type"]))


def _rules() -> str:
    titles = {
        "doubt": "Errors that leave no number",
        "error": "Other errors",
        "documentation": "Missing documentation",
        "warning": "Warnings",
    }
    parts = ["† marks our reading of the guide. `ramsfile explain RULE` shows one rule."]
    for level, title in titles.items():
        rows = (
            [f"`{rule.id}`", (rule.section or "") + " †" * rule.ours, t.show(rule.about)]
            for rule in rules().values()
            if rule.level == level
        )
        about = t(f"words.level.{level}", rule="RULE")
        parts += [f"## {title}", about, table(["Rule", "§", "Meaning"], rows)]
    return page("Rules", "texts/rules.toml", *parts)


def _commands() -> str:
    parts = [
        "`PATH` is a RAMS file's folder, a project folder with `mkdocs.yml`, or one document, which is read with "
        "the RAMS "
        "file around it. It defaults to the current folder. The exit status is 0 for fine, 1 if the input has errors, "
        "and 2 if the call is wrong. Results go to standard output, and messages to standard error."
    ]
    for name, command in main.commands.items():
        context = click.Context(command, info_name=f"ramsfile {name}")
        options = [
            [f"`{', '.join(each.opts)}`", _option_help(each)]
            for each in command.params
            if isinstance(each, click.Option)
        ]
        usage = " ".join(
            [
                f"ramsfile {name}",
                *(_argument(each, context) for each in command.params if isinstance(each, click.Argument)),
            ]
        )
        examples = inspect.cleandoc((command.epilog or "").partition("Example:")[2])
        parts += [
            f"## {name}",
            f"`{usage}`",
            inspect.cleandoc(command.help or ""),
            table(["Option", "Meaning"], options),
            f"```sh\n{examples}\n```",
        ]
    return page("Commands", "the command line", *parts)


def _argument(argument: click.Argument, context: click.Context) -> str:
    name = argument.metavar or (argument.name or "").upper()
    return name if argument.required or name.startswith("[") else f"[{name}]"


def _option_help(option: click.Option) -> str:
    choices = f" One of: {', '.join(option.type.choices)}." if isinstance(option.type, click.Choice) else ""
    return f"{option.help}{choices}" + (f" Default: {option.default}." if option.show_default else "")


def _limits() -> str:
    rows = []
    for assignment, text in pairwise(ast.parse(inspect.getsource(limits)).body):
        if isinstance(assignment, ast.Assign) and isinstance(text, ast.Expr):
            name = ast.unparse(assignment.targets[0])
            value = getattr(limits, name)
            rows.append(
                [
                    f"{value // limits.MEGABYTE} MB" if name.endswith("BYTES") else f"{value:,}",
                    ast.literal_eval(text.value),
                ]
            )
    return page(
        "Limits",
        "base/limits.py",
        "Input past a limit is refused, with a finding that names the limit.",
        table(["Limit", "Of"], rows),
    )
