"""The manual's reference pages. Each has its own module here."""

from tools.reference.commands import commands_page
from tools.reference.file_format import format_page
from tools.reference.interpretations import interpretations_page
from tools.reference.limits import limits_page
from tools.reference.questionnaire import questionnaire_page
from tools.reference.rules import rules_page


def files() -> dict[str, str]:
    """The text of each page, by its path in the project."""
    return {
        "docs/reference/questionnaire.md": questionnaire_page(),
        "docs/reference/interpretations.md": interpretations_page(),
        "docs/reference/format.md": format_page(),
        "docs/reference/rules.md": rules_page(),
        "docs/reference/commands.md": commands_page(),
        "docs/reference/limits.md": limits_page(),
    }
