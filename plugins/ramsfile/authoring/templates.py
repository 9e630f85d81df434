"""New documents. They list, in comments, what can be filled in and what each answer needs."""

from collections.abc import Iterator
from datetime import date

from ramsfile.authoring.yaml_text import flow
from ramsfile.base.tables import aligned
from ramsfile.base.texts import Language, catalogue
from ramsfile.methods.questionnaire import Aspect, Questionnaire
from ramsfile.outputs.explanations import answer_rows, needs_lines

_FOLDERS = {"tub": "tubs", "task": "tasks", "profile": "profiles", "fault-tree": "trees"}


def file_for(kind: str, name: str) -> str:
    return f"{_FOLDERS[kind]}/{name}.md" if kind in _FOLDERS else f"{name}.md"


def template(kind: str, name: str, t: Language, method: Questionnaire, schema: str | None = None) -> str:
    """`schema` is the address of the kind's JSON Schema, for editors."""
    headings = {key.replace("-", "_"): t.show(titles) for key, titles in catalogue("words")["sections"].items()}
    text = t(f"templates.{kind}", id=flow(name), today=date.today().isoformat(), **headings)
    if kind in ("tub", "profile"):
        aspects = method.aspects.values()
        rationales = (f"## {t.show(aspect.title)}\n<!-- {t.show(aspect.help)} -->\n" for aspect in aspects)
        text += "\n".join(
            ["aspects:", *(line for aspect in aspects for line in _aspect(t, aspect)), "---", *rationales]
        )
    return text.replace("---\n", f"---\n# yaml-language-server: $schema={schema}\n", 1) if schema else text


def _aspect(t: Language, aspect: Aspect) -> Iterator[str]:
    yield from ("", f"  # {aspect.number}. {t.show(aspect.question)} (§{aspect.section})")
    yield from aligned(list(answer_rows(t, aspect)), "  #   ")
    yield from (f"  # {line}" for line in needs_lines(t, aspect))
    yield from (f"  {aspect.key}:", "    answer:")
    for name, field in aspect.fields.items():
        example = " {" + ", ".join(f"{part}: " for part in field.parts) + "}" if field.type == "ratings" else ""
        choices = f": {' | '.join(field.parts)}" if field.type == "choice" else ""
        yield f"    {name}:{example}  # {t.show(field.text)}{choices}"
    if slots := {name: text for name, text in aspect.slots.items() if name != "other"}:
        yield from ("    evidence:", *(f"      {name}:  # {t.show(text)}" for name, text in slots.items()))
