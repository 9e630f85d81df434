"""The documentation that each answer needs: what the JSON Schema requires, and what a schema cannot state."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from ramsfile.base.problems import Place, Problem, problem
from ramsfile.base.texts import Message
from ramsfile.base.words import closest, fold, is_placeholder
from ramsfile.methods.questionnaire import PROCESS, UNKNOWN, Need, questionnaire
from ramsfile.model.assessments import Assessment, Entry
from ramsfile.model.library import Library
from ramsfile.reading.schemas import Validator, definitions

_SECTIONS_SEARCHED = 40


def check_documentation(assessment: Assessment, library: Library) -> Iterator[Problem]:
    is_tub = assessment.document.kind == "tub"
    for entry in assessment.entries.values():
        if entry.answer is None:
            continue
        yield from _rationale(entry)
        for need in unmet_needs(entry, bool(assessment.data.get("cots"))):
            # What a SIL needs depends on the TUB that inherits it.
            if not entry.was_rejected(*need.key.split(".")) and (is_tub or "cots" not in need.when):
                found = _missing(entry, need)
                yield found.about(assessment.id) if "cots" in need.when else found
        yield from _included_files(entry, library)
    if is_tub and PROCESS in assessment.answers:
        yield from _independence(assessment, assessment.entries[PROCESS])


def unmet_needs(entry: Entry, cots: bool) -> Iterable[Need]:
    key = entry.aspect.key
    instance = {"cots": cots, "aspects": {key: _filled_in(entry)}}
    validator = _validators()[key]
    if validator.accepts(instance):
        return ()
    failed = {
        validator.schema["allOf"][error.absolute_schema_path[1]]["x-need"] for error in validator.errors(instance)
    }
    return (entry.aspect.needs[index] for index in sorted(failed))


@cache
def _validators() -> dict[str, Validator]:
    """One for each aspect, so that a missing item does not make `jsonschema` walk the rules of all fifteen."""
    rules: dict[str, list[Any]] = {}
    for name in ("documentation", "advice"):
        for aspect in definitions("tub")[name]["allOf"]:
            rules.setdefault(aspect["title"], []).extend(aspect["allOf"])
    return {key: Validator({"allOf": each}) for key, each in rules.items()}


def _filled_in(entry: Entry) -> dict[str, Any]:
    """The entry without placeholders, which document nothing."""
    data = {key: value for key, value in entry.data.items() if not (isinstance(value, str) and is_placeholder(value))}
    data["evidence"] = {name: "cited" for name, citations in entry.citations.items() if citations}
    return data


def _missing(entry: Entry, need: Need) -> Problem:
    rule = "advised-evidence" if need.ours else "missing-evidence" if need.is_evidence else "missing-field"
    extra: Message | str = ""
    if need.name in ("independent_report", "lines"):
        extra = Message(f"words.without-{need.name}")
    return entry.problem(rule, key=need.key, what=need.text, extra=extra)


def _rationale(entry: Entry) -> Iterator[Problem]:
    section, origin, aspect = entry.rationale, entry.origin, entry.aspect
    if entry.answer == UNKNOWN or (section and not section.is_empty):
        return
    if section:
        yield problem("missing-rationale.empty", Place(origin.file, section.line), aspect=aspect.key).about(
            origin.id, aspect.key
        )
        return
    names = {fold(name) for name in (aspect.key, *aspect.title.values())}
    for heading in origin.body.headings:
        if fold(heading.title).lstrip("0123456789") in names:
            place = Place(origin.file, origin.body.line + heading.first)
            found = problem(
                "missing-rationale.heading", place, aspect=aspect.key, hashes="#" * heading.level, title=heading.title
            )
            yield found.about(origin.id, aspect.key)
            return
    titles = (each.title for each in origin.body.sections[:_SECTIONS_SEARCHED])
    alike = next((title for title in titles if closest(title, aspect.title.values())), None)
    key = "missing-rationale.misspelt" if alike and not questionnaire().aspect_named(alike) else "missing-rationale"
    yield entry.problem(key, title=aspect.title, written=alike)


def _included_files(entry: Entry, library: Library) -> Iterator[Problem]:
    for need in entry.aspect.needs:
        if need.included and entry.answer in need.answers:
            items = [library.evidence(citation.item) for citation in entry.citations.get(need.name, ())]
            if items and all(item and "file" not in item.data for item in items):
                yield entry.problem("evidence-not-included", ("evidence", need.name), key=need.key)


def _independence(tub: Assessment, entry: Entry) -> Iterator[Problem]:
    if not any(need.name == "assessor" and entry.answer in need.answers for need in entry.aspect.needs):
        return
    if tub.data.get("cots"):
        certified, version = entry.data.get("certified_version"), tub.data.get("version")
        if certified and not is_placeholder(certified) and certified != version:
            yield tub.problem(
                entry, "certificate-version", ("certified_version",), certified=certified, version=version
            )
        return
    supplier = next((each.data["supplier"] for each in tub.lineage if "supplier" in each.data), None)
    if supplier and _organisation(entry.data.get("assessor", "")) == _organisation(supplier):
        yield tub.problem(entry, "assessor-not-independent", ("assessor",), supplier=supplier)


def _organisation(name: str) -> str:
    words = name.split()
    has_legal_form = len(words) > 1 and fold(words[-1]) in ("bv", "nv", "ltd", "gmbh", "inc")
    return fold("".join(words[:-1] if has_legal_form else words))


def check_unused_rationales(assessment: Assessment) -> Iterator[Problem]:
    document = assessment.document
    for key, (section, *_) in document.rationales.items():
        entry = assessment.entries.get(key)
        if (
            entry
            and entry.origin is not document
            and not section.is_empty
            and not document.was_rejected("aspects", key)
        ):
            found = problem("unused-rationale", Place(document.file, section.line), aspect=key, origin=entry.origin.id)
            yield found.about(document.id, key)
