"""The page of rules, by level."""

from typing import get_args

from ramsfile.base.problems import Level, Rule, rules
from ramsfile.base.texts import Language, TextKeys
from tools.markdown import page, table

t = Language()
_INTRODUCTION = "† marks our reading of the guide. `ramsfile explain RULE` shows one rule."
_TITLES = {
    "doubt": "Errors that leave no number",
    "error": "Other errors",
    "documentation": "Missing documentation",
    "warning": "Warnings",
}
_ABOUT_LEVEL = TextKeys("words.level.{}", get_args(Level))


def rules_page() -> str:
    parts = [_INTRODUCTION]
    for level, title in _TITLES.items():
        rows = [_row(rule) for rule in rules().values() if rule.level == level]
        parts += [f"## {title}", t(_ABOUT_LEVEL[level], rule="RULE"), table(["Rule", "§", "Meaning"], rows)]
    return page("Rules", "texts/rules.toml", *parts)


def _row(rule: Rule) -> list[str]:
    section = rule.section or ""
    if rule.ours:
        section += " †"
    return [f"`{rule.id}`", section, t.show(rule.about)]
