"""Moves the answers that several TUBs have in common into a new profile."""

from collections.abc import Sequence
from typing import Any

from ramsfile.authoring.editing import SectionEdit, edited, section_text
from ramsfile.authoring.templates import file_for
from ramsfile.authoring.yaml_text import document_text
from ramsfile.base.file_names import safe_file_name
from ramsfile.documents.comparing import as_shown, canonical
from ramsfile.documents.profile import Profile
from ramsfile.documents.tub import Tub
from ramsfile.model.library import Library
from ramsfile.results.analysis import Analysis


def same_answer(tubs: Sequence[Tub], aspect: str) -> str | None:
    """The answer, if each of them gives that same one itself."""
    answers = {tub.aspects[aspect].answer if aspect in tub.aspects else None for tub in tubs}
    if len(answers) != 1:
        return None
    return answers.pop()


def is_shared(tubs: Sequence[Tub], aspect: str) -> bool:
    """Whether the fields, the evidence and the rationale are the same too, so that a move loses nothing."""
    if same_answer(tubs, aspect) is None:
        return False
    first, *others = (_all_of(tub, aspect) for tub in tubs)
    return all(other == first for other in others)


def _all_of(tub: Tub, aspect: str) -> tuple[Any, list[str]]:
    texts = [as_shown(section.text) for section in tub.rationales.get(aspect, ())]
    return canonical(tub.raw.data["aspects"][aspect]), list(filter(None, texts))


def with_profile(
    library: Library, tubs: Sequence[Tub], aspects: Sequence[str], name: str, title: str
) -> dict[str, bytes]:
    """The files of the new profile and of its TUBs. Nothing is written."""
    files = {file_for(Profile, safe_file_name(name)): _profile_text(library, tubs, aspects, name, title).encode()}
    for tub in tubs:
        files[tub.file] = _inheriting(library, tub, aspects, name)
    return files


def _profile_text(library: Library, tubs: Sequence[Tub], aspects: Sequence[str], name: str, title: str) -> str:
    first = tubs[0]
    data: dict[str, Any] = {"kind": Profile.kind, "id": name}
    if title:
        data["title"] = title
    if all(tub.is_draft for tub in tubs):
        data["status"] = "draft"
    data["aspects"] = {aspect: first.raw.data["aspects"][aspect] for aspect in aspects}
    sections = []
    for aspect in aspects:
        heading = library.settings.language.show(library.settings.method.aspects[aspect].title)
        for section in first.rationales.get(aspect, ()):
            sections.append(section_text(heading, section.text))
    return document_text(data, "\n".join(sections))


def _inheriting(library: Library, tub: Tub, aspects: Sequence[str], profile: str) -> bytes:
    # The last parent wins, as the TUB's own answers did.
    data = {**tub.raw.data, "extends": [*tub.extends, profile]}
    data["aspects"] = {key: entry for key, entry in data["aspects"].items() if key not in aspects}
    if not data["aspects"]:
        del data["aspects"]
    removals = []
    for aspect in aspects:
        removals += [SectionEdit(section, section.title, None) for section in tub.rationales.get(aspect, ())]
    return edited(library.source, tub, data, removals)


def tubs_that_differ(before: Analysis, after: Analysis) -> list[str]:
    """Those with another answer, score or Q, or with a kind of finding that they did not have."""
    differing = []
    for old in before.tubs:
        new = after.tubs_by_id[old.id]
        is_same = (old.resolved.answers, old.score, old.q) == (new.resolved.answers, new.score, new.q)
        old_rules = {finding.rule for finding in old.findings}
        has_new_fault = any(finding.rule not in old_rules for finding in new.findings)
        if has_new_fault or not is_same:
            differing.append(old.id)
    return differing
