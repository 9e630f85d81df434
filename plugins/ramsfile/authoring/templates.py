"""The text of new documents. They list, in comments, what can be filled in and what each answer needs."""

from collections.abc import Iterator
from datetime import date

from ramsfile.authoring.yaml_text import flow
from ramsfile.base.file_names import safe_file_name
from ramsfile.base.tables import aligned
from ramsfile.base.texts import Language, TextKeys
from ramsfile.documents.answers import AnswerDocument
from ramsfile.documents.document import Document
from ramsfile.documents.kinds import KINDS
from ramsfile.methods.questionnaire import Aspect, Field, Questionnaire
from ramsfile.outputs.explanations import answer_rows, needs_lines

_TEMPLATES = TextKeys("templates.{}", KINDS)
_HEADINGS = {
    "analysis_process": "words.sections.analysis-process",
    "production_process": "words.sections.production-process",
    "architecture": "words.sections.architecture",
    "limitations": "words.sections.limitations",
    "division": "words.sections.division",
}
"""The headings that checks look for, by their placeholder in the templates."""


def file_for(kind: type[Document], name: str) -> str:
    """Where a new document goes in a RAMS file."""
    file = f"{safe_file_name(name)}.md"
    if kind.folder:
        return f"{kind.folder}/{file}"
    return file


def template(kind: type[Document], name: str, t: Language, method: Questionnaire, schema: str | None = None) -> str:
    """A document to fill in. `schema` is the address of the kind's JSON Schema, for editors."""
    headings = {placeholder: t(key) for placeholder, key in _HEADINGS.items()}
    text = t(_TEMPLATES[kind.kind], id=flow(name), today=date.today().isoformat(), **headings)
    if issubclass(kind, AnswerDocument):
        text += "\n".join(_questionnaire_lines(t, method))
    if schema:
        text = text.replace("---\n", f"---\n# yaml-language-server: $schema={schema}\n", 1)
    return text


def _questionnaire_lines(t: Language, method: Questionnaire) -> Iterator[str]:
    """The rest of the frontmatter, and a section for each rationale."""
    yield "aspects:"
    for aspect in method.aspects.values():
        yield ""
        yield from _question_lines(t, aspect)
        yield from _entry_lines(t, aspect)
    yield "---"
    for aspect in method.aspects.values():
        yield f"## {t.show(aspect.title)}"
        yield f"<!-- {t.show(aspect.help)} -->"
        yield ""


def _question_lines(t: Language, aspect: Aspect) -> Iterator[str]:
    yield f"  # {aspect.number}. {t.show(aspect.question)} (§{aspect.section})"
    yield from aligned(list(answer_rows(t, aspect)), "  #   ")
    for line in needs_lines(t, aspect):
        yield f"  # {line}"


def _entry_lines(t: Language, aspect: Aspect) -> Iterator[str]:
    yield f"  {aspect.key}:"
    yield "    answer:"
    for name, field in aspect.fields.items():
        yield f"    {_field_line(t, name, field)}"
    slots = [name for name in aspect.slots if name != "other"]
    if slots:
        yield "    evidence:"
    for name in slots:
        yield f"      {name}:  # {t.show(aspect.slots[name])}"


def _field_line(t: Language, name: str, field: Field) -> str:
    hint = t.show(field.text)
    if field.type == "ratings":
        blanks = ", ".join(f"{part}: " for part in field.parts)
        return f"{name}: {{{blanks}}}  # {hint}"
    if field.type == "choice":
        choices = " | ".join(field.parts)
        return f"{name}:  # {hint}: {choices}"
    return f"{name}:  # {hint}"
