"""Problems become findings: graded by their document's status, put into words, and held against `accept`."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ramsfile.base.problems import Problem, Rule, rules
from ramsfile.base.texts import Language
from ramsfile.base.words import is_placeholder, one_line
from ramsfile.documents.document import Document
from ramsfile.methods.questionnaire import OLD_EDITION, Aspect, questionnaire
from ramsfile.model.document_index import DocumentIndex
from ramsfile.model.settings import Settings
from ramsfile.reading.field_paths import FieldPath
from ramsfile.results.statements import statement_of

Severity = Literal["error", "warning", "notice"]

_QUESTIONNAIRE_SECTION = "4.2"
_SEVERITIES: dict[str, Severity] = {"warning": "warning", "notice": "notice"}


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
    keys: FieldPath = field(default=(), compare=False, repr=False)
    """The value or the section that it is about, for the editor. No output shows it."""
    statement: str = field(default="", compare=False, repr=False)
    """What is wrong, as the report words it."""


def worded(
    found: Problem, language: Language, severity: Severity | None = None, accepted: str | None = None
) -> Finding:
    """A problem in words. By default, all but a warning or a notice is an error."""
    rule = rules()[found.rule]
    aspect = questionnaire().aspects.get(found.aspect or "")
    section = _section_of(rule, aspect)
    message = language.show(found.message)
    source = ""
    if section:
        source = " " + language("words.our-reading" if rule.ours else "words.guide", section=section)
    severity = severity or _SEVERITIES.get(found.level, "error")
    return Finding(
        rule=found.rule,
        severity=severity,
        file=one_line(found.place.file),
        line=found.place.line,
        column=found.place.column,
        message=one_line(message + source),
        document=found.document,
        aspect=aspect.key if aspect else None,
        section=section,
        accepted=accepted,
        keys=found.place.keys,
        statement=one_line(statement_of(found.message, language, aspect) + source),
    )


def _section_of(rule: Rule, aspect: Aspect | None) -> str | None:
    """The guide's section for a finding. An aspect's own section is more exact than that of all aspects."""
    if aspect and rule.section in (_QUESTIONNAIRE_SECTION, None):
        return aspect.section
    return rule.section


def in_order(findings: Iterable[Finding]) -> list[Finding]:
    """By their place, and each once."""
    return sorted(dict.fromkeys(findings), key=lambda each: (each.file, each.line, each.column))


@dataclass(frozen=True)
class Grader:
    documents: DocumentIndex
    settings: Settings

    def finding(self, found: Problem) -> Finding:
        if found.level == "notice":
            return worded(found, self.settings.language)
        owners = self._owners(found)
        if self._is_error(found, owners):
            return worded(found, self.settings.language, "error")
        return worded(found, self.settings.language, "warning", _reason_to_accept(found.rule, owners))

    def _owners(self, found: Problem) -> list[Document]:
        """The document that a problem is about, and the one in whose file it stands."""
        holder = self.documents.by_file.get(found.place.file)
        if holder and holder.id == found.document:
            return [holder]
        subject = self.documents.by_id.get(found.document or "")
        return [document for document in (subject, holder) if document]

    def _is_error(self, found: Problem, owners: Sequence[Document]) -> bool:
        if found.level != "documentation":
            return found.level != "warning"
        if self.settings.method.edition == OLD_EDITION or self.settings.is_draft:
            return False
        return not any(document.is_draft for document in owners)


def _reason_to_accept(rule: str, owners: Sequence[Document]) -> str | None:
    for document in owners:
        reason = document.accept.get(rule, "")
        if not is_placeholder(reason):
            return reason
    return None
