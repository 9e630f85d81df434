"""Problems become findings: graded by their document's status, put into words, and held against `accept`."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from ramsfile.base.problems import Problem, rules, suggestion
from ramsfile.base.texts import Language
from ramsfile.base.words import is_placeholder, one_line
from ramsfile.methods.questionnaire import OLD_EDITION, questionnaire
from ramsfile.model.library import Library
from ramsfile.reading.documents import Document

Severity = Literal["error", "warning"]


@dataclass(frozen=True)
class Finding:
    """Something to mend or to weigh, with its place. The message ends with the remedy and the guide's section."""

    rule: str
    severity: Severity
    file: str
    """Relative to the RAMS file's folder."""
    line: int
    column: int
    message: str
    document: str | None = None
    aspect: str | None = None
    section: str | None = None
    accepted: str | None = None
    """The reason, for a warning that its document accepts."""


def worded(
    found: Problem, language: Language, severity: Severity | None = None, accepted: str | None = None
) -> Finding:
    rule = rules()[found.rule]
    aspect = questionnaire().aspects.get(found.aspect or "")
    section = aspect.section if aspect and rule.section in ("4.2", None) else rule.section
    message = language.show(found.message)
    if section:
        message += " " + language("words.our-reading" if rule.ours else "words.guide", section=section)
    place = found.place
    severity = severity or ("warning" if found.level == "warning" else "error")
    return Finding(
        found.rule,
        severity,
        one_line(place.file),
        place.line,
        place.column,
        one_line(message),
        found.document,
        aspect.key if aspect else None,
        section,
        accepted,
    )


def in_order(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(dict.fromkeys(findings), key=lambda each: (each.file, each.line, each.column))


class Grader:
    def __init__(self, library: Library) -> None:
        self.library = library

    def finding(self, found: Problem) -> Finding:
        library = self.library
        holder = library.by_file.get(found.place.file)
        subject = holder if holder and holder.id == found.document else library.by_id.get(found.document or "", holder)
        owners = [document for document in (subject, holder) if document]
        lenient = library.method.edition == OLD_EDITION or any(map(library.is_draft, [None, *owners]))
        if found.level != "warning" and not (found.level == "documentation" and lenient):
            return worded(found, library.language, "error")
        reasons = (document.data.get("accept", {}).get(found.rule, "") for document in owners)
        reason = next((reason for reason in reasons if not is_placeholder(reason)), None)
        return worded(found, library.language, "warning", reason)


def check_accepts(document: Document, errors: set[tuple[str | None, str]]) -> Iterator[Problem]:
    """`errors` holds the document id and the rule of each error that was found."""
    for rule, reason in document.data.get("accept", {}).items():
        at = ("accept", rule)
        if rule not in rules():
            yield document.problem("invalid-accept", at, rule=rule, hint=suggestion(rule, rules()))
        elif (document.id, rule) in errors:
            yield document.problem("invalid-accept.error", at, rule=rule)
        elif is_placeholder(reason):
            yield document.problem("invalid-accept.reason", at, rule=rule)
