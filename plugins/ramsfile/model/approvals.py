"""Sign-offs, as they stand in `approvals/ID.yaml`."""

import re
from collections.abc import Container, Mapping
from dataclasses import dataclass

import msgspec

from ramsfile.base import limits
from ramsfile.base.file_names import safe_file_name
from ramsfile.base.problems import Place, Problem, RefusalError
from ramsfile.base.words import one_line
from ramsfile.documents.tub import Method
from ramsfile.model.fingerprints import ALGORITHM
from ramsfile.reading import frontmatter
from ramsfile.reading.decoding import decode
from ramsfile.reading.sources import APPROVALS, Source
from ramsfile.reading.typed_values import with_types

_ALGORITHM_LINE = re.compile(r"^[ -]+algorithm: *(\d{1,9})$", re.MULTILINE)


class Approval(msgspec.Struct, frozen=True):
    by: str
    date: str
    algorithm: int
    fingerprints: Mapping[str, str]
    place: Place
    score: str | None = None
    q: float | None = None
    quantified_by: Method = "topaas"
    note: str | None = None

    @property
    def key(self) -> tuple[object, ...]:
        """What tells it from other approvals, wherever in the file it stands."""
        return self.by, self.date, self.score, self.q, self.note, *sorted(self.fingerprints.items())


@dataclass(frozen=True)
class ApprovalFile:
    """A file with a fault in it gives no approvals."""

    approvals: tuple[Approval, ...] = ()
    problems: tuple[Problem, ...] = ()


def approvals_file(name: str, existing: Container[str] = ()) -> str:
    """For an id. A file whose name Windows cannot hold is used only if it is among the `existing` ones."""
    plain = f"{APPROVALS}/{name}.yaml"
    if plain in existing:
        return plain
    return f"{APPROVALS}/{safe_file_name(name)}.yaml"


def read_approvals(source: Source, file: str) -> ApprovalFile:
    try:
        return approvals_in(source.read(file, limits.DOCUMENT_BYTES), file)
    except RefusalError as refusal:
        return ApprovalFile(problems=(refusal.problem,))


def approvals_in(content: bytes, file: str) -> ApprovalFile:
    try:
        return _read(decode(content), file)
    except RefusalError as refusal:
        return ApprovalFile(problems=(refusal.problem,))


def _read(text: str, file: str) -> ApprovalFile:
    frontmatter.refuse_conflicts(text, file)
    _refuse_newer_algorithm(text, file)
    problems: list[Problem] = []
    tree = frontmatter.read_yaml(text, file, 1, problems)
    if tree is None:
        return ApprovalFile(problems=tuple(problems))
    entries, remarks = with_types(tree, "approvals", file, (1, 1))
    problems += remarks.problems
    if remarks.rejected or any(each.level != "warning" for each in problems):
        return ApprovalFile(problems=tuple(problems))
    approvals = []
    for index, entry in enumerate(entries):
        if entry["algorithm"] <= ALGORITHM:
            worked_out = {"by": one_line(entry["by"]), "place": Place(file, *entries.marks[index])}
            approvals.append(msgspec.convert(entry | worked_out, Approval))
    return ApprovalFile(tuple(approvals), tuple(problems))


def _refuse_newer_algorithm(text: str, file: str) -> None:
    """Goes by the text, since a newer file may have keys that the schema would report first."""
    for match in _ALGORITHM_LINE.finditer(text):
        if int(match[1]) > ALGORITHM:
            place = Place(file, text.count("\n", 0, match.start()) + 1)
            raise RefusalError("newer-format.algorithm", place, found=match[1], known=ALGORITHM)
