"""Turns the answers that TUBs share into a profile, if that changes no score."""

from collections.abc import Sequence

from msgspec import Struct

from ramsfile.authoring import sharing
from ramsfile.base.words import one_line
from ramsfile.documents.profile import Profile
from ramsfile.documents.tub import Tub
from ramsfile.editor.forms import file_for_new
from ramsfile.editor.refusals import OUTDATED, EditorError
from ramsfile.editor.workspace import Workspace
from ramsfile.model.library import Library
from ramsfile.outputs.serialising import Json


class Sharing(Struct):
    tubs: list[str]
    aspects: list[str] = []
    name: str = ""
    title: str = ""


def common_answers(library: Library, names: Sequence[str]) -> Json:
    """The aspects that these TUBs answer alike. Only those that they also document alike can move."""
    t = library.settings.language
    tubs = _tubs(library, names)
    common = []
    for key, aspect in library.settings.method.aspects.items():
        if answer := sharing.same_answer(tubs, key):
            title, label = t.show(aspect.title), t.show(aspect.answers[answer].label)
            common.append({"key": key, "title": title, "answer": label, "canMove": sharing.is_shared(tubs, key)})
    return {"aspects": common}


def make_profile(workspace: Workspace, asked: Sharing) -> Json:
    before = workspace.context().analysis
    library = before.library
    tubs = _tubs(library, asked.tubs)
    file = file_for_new(workspace, library, Profile.kind, asked.name)
    aspects = [key for key in library.settings.method.aspects if key in asked.aspects]
    if not aspects:
        raise EditorError("editor.share.none-chosen")
    if not all(sharing.is_shared(tubs, key) for key in aspects):
        raise EditorError("editor.share.changed", status=OUTDATED)
    files = sharing.with_profile(library, tubs, aspects, asked.name, one_line(asked.title))
    if differing := sharing.tubs_that_differ(before, workspace.context(files).analysis):
        raise EditorError("editor.share.would-differ", names=differing)
    workspace.write(files)
    return {"file": file}


def _tubs(library: Library, names: Sequence[str]) -> list[Tub]:
    tubs = [tub for tub in library.documents.sorted_by_id(Tub) if tub.id in names]
    if len(tubs) < 2:
        raise EditorError("editor.share.too-few")
    return tubs
