"""A document of any kind at one revision, ready to be compared. Its parts are those of `model/meaning.py`."""

import json
import posixpath
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from ramsfile.documents.document import Document
from ramsfile.documents.page import Unreadable
from ramsfile.documents.profile import Profile
from ramsfile.documents.tub import Tub
from ramsfile.model.approvals import Approval, ApprovalFile
from ramsfile.model.inheritance import Resolver
from ramsfile.model.library import Library
from ramsfile.model.meaning import TUB_FIELD, Meaning, meaning_of, meaning_of_profile
from ramsfile.model.resolved import ResolvedAnswers
from ramsfile.model.trees.software import TubFigures
from ramsfile.reading.field_paths import FieldPath
from ramsfile.results.analysis import Analysis
from ramsfile.results.scoring import ScoredTub, score_tub
from ramsfile.review.dependencies import Dependency, dependencies_of
from ramsfile.review.identities import APPROVALS_KIND, Identity, identity_of
from ramsfile.review.tree_nodes import Inputs

ORDER_OF_APPROVALS = "order"


@dataclass(frozen=True, slots=True)
class Figures:
    """Of a TUB."""

    score: Fraction | None = None
    q: float | None = None
    method: str = "topaas"
    figure: float | None = None
    """Its Q together with the probability of unforeseen input."""


@dataclass(frozen=True, slots=True)
class State:
    identity: Identity
    title: str
    parts: Mapping[str, Any]
    readable: bool
    rests_on: frozenset[Dependency] = frozenset()
    paths: Mapping[FieldPath, str] = field(default_factory=dict)
    """Where the files lie that its keys name. That is no part of its meaning, but pages show it."""

    # Of a TUB or a profile
    origins: Mapping[str, str] = field(default_factory=dict)
    """For each aspect, the id of the document that answers it."""
    # Of a TUB
    figures: Figures | None = None
    values: Mapping[str, Fraction] = field(default_factory=dict)
    for_trees: TubFigures | None = None
    # Of a fault tree, in the history
    inputs: Inputs = field(default_factory=dict)
    # Of an approvals file, by the name of its part
    approvals: Mapping[str, Approval] = field(default_factory=dict)

    @property
    def kind(self) -> str:
        return self.identity.kind

    @property
    def id(self) -> str:
        return self.identity.id

    @property
    def file(self) -> str:
        return self.identity.file


def states_of(analysis: Analysis) -> list[State]:
    """Of all documents and approvals files."""
    library = analysis.library
    resolver = Resolver(library.documents, library.settings.method)
    states = [_state_of_tub(tub.scored) for tub in analysis.tubs]
    for document in library.documents.all:
        if not isinstance(document, Tub):
            states.append(state_of(document, library, resolver))
    for name, file in analysis.approvals.items():
        states.append(state_of_approvals(name, file))
    return states


def state_of(document: Document, library: Library, resolver: Resolver) -> State:
    if isinstance(document, Tub):
        return _state_of_tub(score_tub(resolver.tub(document), library))
    if isinstance(document, Profile):
        profile = resolver.profile(document)
        state = _state([document], meaning_of_profile(profile, library), library)
        return replace(state, origins=dict.fromkeys(profile.entries, document.id))
    return _state([document], meaning_of(document, library), library)


def _state_of_tub(scored: ScoredTub) -> State:
    tub = scored.resolved
    library = scored.library
    digrel = scored.opinions.digrel
    parts = dict(scored.meaning.parts)
    del parts[f"{TUB_FIELD}id"]  # a new id is told as a renaming
    return replace(
        _state(tub.lineage, scored.meaning, library),
        parts=parts,
        readable=tub.readable and not library.settings.in_doubt,
        origins=_origins_of(tub),
        figures=Figures(scored.score, scored.q, tub.document.quantified_by, scored.figure),
        values=scored.values,
        for_trees=TubFigures(tub.document, scored.q, digrel.modes if digrel else {}),
    )


def _state(lineage: Sequence[Document], meaning: Meaning, library: Library) -> State:
    document = lineage[0]
    return State(
        identity=identity_of(document),
        title=document.title,
        parts=meaning.parts,
        readable=document.readable,
        rests_on=dependencies_of(lineage, meaning, library.source),
        paths=_paths_in(document),
    )


def _origins_of(answers: ResolvedAnswers) -> dict[str, str]:
    return {key: entry.origin.id for key, entry in answers.entries.items()}


def _paths_in(document: Document) -> dict[FieldPath, str]:
    folder = posixpath.dirname(document.file)
    paths = {}
    for reference in (*document.parts.files, *document.parts.sources):
        paths[reference.path] = posixpath.normpath(posixpath.join(folder, reference.text.replace("\\", "/")))
    return paths


def state_of_approvals(name: str, file: ApprovalFile) -> State:
    approvals = {part_of_approval(each): each for each in file.approvals}
    parts: dict[str, Any] = dict.fromkeys(approvals, True)
    if file.approvals:
        parts[ORDER_OF_APPROVALS] = list(map(part_of_approval, file.approvals))
    identity = Identity(APPROVALS_KIND, posixpath.basename(name).removesuffix(".yaml"), name)
    is_readable = bool(file.approvals) or not file.problems
    return State(identity, name, parts, is_readable, approvals=approvals)


def part_of_approval(approval: Approval) -> str:
    """An entry is a part of its file that is named by all that it says, so an altered entry is another one."""
    return json.dumps((approval.key, approval.quantified_by, approval.algorithm))


def known_as(state: State, other: State) -> State:
    """A file that is too broken to tell its kind or its id has those of the `other` revision."""
    if state.readable:
        return state
    kind = other.kind if state.kind == Unreadable.kind else state.kind
    identity = replace(state.identity, kind=kind, id=other.id)
    if other.figures and state.figures is None:
        return replace(state, identity=identity, figures=Figures())
    return replace(state, identity=identity)
