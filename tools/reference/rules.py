"""The page of rules, by level."""

from typing import get_args

from ramsfile.base.problems import Level, Rule, rules
from ramsfile.base.texts import Language, TextKeys
from tools.markdown import page, table

t = Language()
_INTRODUCTION = (
    "† marks our reading of the guide. `ramsfile explain RULE` shows one rule.\n\n"
    "The last column says whether a rule gives a [reservation](../auditing.md#reservations), "
    "and whether `accept` can settle that."
)
_TITLES = {
    "doubt": "Errors that leave no number",
    "error": "Other errors",
    "documentation": "Missing documentation",
    "warning": "Warnings",
    "reservation": "Reservations",
    "notice": "Notices",
}
_ABOUT_LEVEL = TextKeys("words.level.{}", get_args(Level))


def rules_page() -> str:
    parts = [_INTRODUCTION]
    for level, title in _TITLES.items():
        rows = [_row(rule) for rule in rules().values() if rule.level == level]
        parts += [
            f"## {title}",
            t(_ABOUT_LEVEL[level], rule="RULE"),
            table(["Rule", "§", "Meaning", "Reservation"], rows),
        ]
    return page("Rules", "texts/rules.toml", *parts)


def _row(rule: Rule) -> list[str]:
    section = rule.section or ""
    if rule.ours:
        section += " †"
    return [f"`{rule.id}`", section, t.show(rule.about), _as_reservation(rule)]


def _as_reservation(rule: Rule) -> str:
    if not rule.gives_reservation:
        return "no"
    if rule.firm or rule.level in ("doubt", "error"):
        return "yes; cannot be accepted"
    if rule.level == "documentation":
        return "yes; can be accepted as a warning"
    return "yes; can be accepted"
