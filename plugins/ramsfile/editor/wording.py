"""The texts and the questionnaire, as the scripts take them."""

from ramsfile.base import limits
from ramsfile.base.texts import Language, TextKeys
from ramsfile.documents.kinds import KINDS
from ramsfile.documents.tub import Tub
from ramsfile.methods.questionnaire import Questionnaire
from ramsfile.outputs.serialising import Json
from ramsfile.outputs.site.workshop_data import method_data, texts_data

_LISTED_KINDS = sorted((kind for kind, each in KINDS.items() if each.folder), key=lambda kind: kind == Tub.kind)
"""The TUBs come last, since there can be many."""

# The scripts choose these by data. They are listed for the catalogue's test.
KIND_NAMES = TextKeys("editor.kind.{}", (*KINDS, "page"))
KIND_PLURALS = TextKeys("editor.kinds.{}", [*_LISTED_KINDS, "page"])
NEW_OF_KIND = TextKeys("editor.new.{}", _LISTED_KINDS)
WEIGHTS = TextKeys("editor.weight.{}", ("error", "reservation", "incomplete", "warning", "notice"))
FILE_STATES = TextKeys("editor.file.{}", ("new", "changed", "removed"))


def wording(t: Language, method: Questionnaire) -> Json:
    return {
        "language": t.code,
        "texts": texts_data(t, ("form", "fields", "editor")),
        "kinds": _LISTED_KINDS,
        "uploadBytes": limits.UPLOAD_BYTES,
        **method_data(t, method),
    }
