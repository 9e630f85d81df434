"""The fields and evidence that each answer needs: what the JSON Schema requires, and what a schema cannot state."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Message
from ramsfile.base.words import is_placeholder
from ramsfile.checks.rationales import check_rationale
from ramsfile.methods.questionnaire import PROCESS, Need
from ramsfile.model.evidence import EvidenceIndex
from ramsfile.model.parties import same_organisation
from ramsfile.model.resolved import Entry, ResolvedAnswers, ResolvedTub
from ramsfile.reading.schemas import Validator, definitions

_ALTERNATIVES = {"independent_report": "words.without-independent_report", "lines": "words.without-lines"}


def check_documentation(resolved: ResolvedAnswers, evidence: EvidenceIndex) -> Iterator[Problem]:
    for entry in resolved.entries.values():
        if entry.answer is not None:
            yield from check_rationale(entry)
            yield from _check_needs(entry, resolved)
            yield from _check_included_files(entry, evidence)


def _check_needs(entry: Entry, resolved: ResolvedAnswers) -> Iterator[Problem]:
    is_cots = isinstance(resolved, ResolvedTub) and resolved.document.cots
    for need in _unmet_needs(entry, is_cots):
        if entry.was_rejected(*need.key.split(".")):
            continue
        if "cots" not in need.when:
            yield _missing(entry, need)
        elif isinstance(resolved, ResolvedTub):
            # What a SIL needs depends on the TUB that inherits it, so a profile is not blamed.
            yield _missing(entry, need).about(resolved.id)


def _unmet_needs(entry: Entry, is_cots: bool) -> list[Need]:
    key = entry.aspect.key
    validator = _validators()[key]
    instance = {"cots": is_cots, "aspects": {key: _documented(entry)}}
    failed = set()
    for error in validator.errors(instance):
        rule = validator.schema["allOf"][error.absolute_schema_path[1]]
        failed.add(rule["x-need"])
    return [entry.aspect.needs[index] for index in sorted(failed)]


@cache
def _validators() -> dict[str, Validator]:
    """One for each aspect, so that a missing item does not make `jsonschema` walk the rules of all fifteen."""
    rules: dict[str, list[Any]] = {}
    for name in ("documentation", "advice"):
        for aspect in definitions("tub")[name]["allOf"]:
            rules.setdefault(aspect["title"], []).extend(aspect["allOf"])
    return {key: Validator({"allOf": each}) for key, each in rules.items()}


def _documented(entry: Entry) -> dict[str, Any]:
    """The entry without placeholders, which document nothing."""
    fields: dict[str, Any] = {}
    for name, value in entry.given.filled_in().items():
        if not (isinstance(value, str) and is_placeholder(value)):
            fields[name] = value
    fields["evidence"] = dict.fromkeys(entry.citations, "cited")
    return fields


def _missing(entry: Entry, need: Need) -> Problem:
    extra: Message | str = ""
    if need.name in _ALTERNATIVES:
        extra = Message(_ALTERNATIVES[need.name])
    found = entry.problem(_rule_for(need), key=need.key, what=need.text, extra=extra)
    return found.mended_at("aspects", entry.aspect.key, *need.key.split("."))


def _rule_for(need: Need) -> str:
    if need.ours:
        return "advised-evidence"
    if need.is_evidence:
        return "missing-evidence"
    return "missing-field"


def _check_included_files(entry: Entry, evidence: EvidenceIndex) -> Iterator[Problem]:
    """The guide wants some evidence included in the RAMS file, and not only referred to."""
    for need in entry.aspect.needs:
        if not need.included or entry.answer not in need.answers:
            continue
        items = [evidence.get(citation.item) for citation in entry.citations.get(need.name, ())]
        if items and all(item and item.entry.file is None for item in items):
            yield entry.problem("evidence-not-included", ("evidence", need.name), key=need.key)


def check_assessor(tub: ResolvedTub) -> Iterator[Problem]:
    """A SIL counts if someone else assessed it, and for a bought product if that was this version."""
    entry = tub.entries.get(PROCESS)
    if entry is None or not _needs_assessor(entry):
        return
    if tub.document.cots:
        yield from _check_certificate(tub, entry)
    elif tub.supplier and same_organisation(entry.given.assessor or "", tub.supplier):
        yield tub.problem(entry, "assessor-not-independent", ("assessor",), supplier=tub.supplier)


def _needs_assessor(entry: Entry) -> bool:
    return any(need.name == "assessor" and entry.answer in need.answers for need in entry.aspect.needs)


def _check_certificate(tub: ResolvedTub, entry: Entry) -> Iterator[Problem]:
    certified = entry.given.certified_version
    version = tub.document.version
    if certified and not is_placeholder(certified) and certified != version:
        yield tub.problem(entry, "certificate-version", ("certified_version",), certified=certified, version=version)
