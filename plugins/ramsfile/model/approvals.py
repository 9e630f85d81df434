"""Sign-offs, as they stand in `approvals/ID.yaml`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from ramsfile.base import limits
from ramsfile.base.problems import Place, Problem, RefusalError, problem
from ramsfile.base.words import one_line
from ramsfile.model.fingerprints import ALGORITHM
from ramsfile.reading import frontmatter
from ramsfile.reading.decoding import decode
from ramsfile.reading.sources import APPROVALS, Source
from ramsfile.reading.typed_values import with_types

_ALGORITHM_LINE = re.compile(r"^[ -]+algorithm: *(\d{1,9})$", re.MULTILINE)


@dataclass(frozen=True)
class Approval:
    by: str
    date: str
    score: str | None
    q: float
    quantified_by: str
    note: str | None
    fingerprints: Mapping[str, str]
    place: Place

    @property
    def key(self) -> tuple[object, ...]:
        """What tells it from other approvals, wherever in the file it stands."""
        return self.by, self.date, self.score, self.q, self.note, *sorted(self.fingerprints.items())


def approvals_file(tub: str) -> str:
    return f"{APPROVALS}/{tub}.yaml"


def read_approvals(source: Source, file: str) -> tuple[list[Approval], list[Problem]]:
    """A file with a fault in it gives no approvals."""
    problems: list[Problem] = []
    try:
        text = decode(source.read(file, limits.DOCUMENT_BYTES))
        frontmatter.refuse_conflicts(text, file)
        for match in _ALGORITHM_LINE.finditer(text):
            if int(match[1]) > ALGORITHM:
                place = Place(file, text.count("\n", 0, match.start()) + 1)
                return [], [problem("newer-format.algorithm", place, found=match[1], known=ALGORITHM)]
        tree = frontmatter.read_yaml(text, file, 1, problems)
    except RefusalError as refusal:
        return [], [refusal.problem]
    if tree is None:
        return [], problems
    entries, remarks = with_types(tree, "approvals", file, (1, 1))
    problems += remarks.problems
    if remarks.rejected or any(each.level != "warning" for each in problems):
        return [], problems
    return [
        Approval(
            by=one_line(entry["by"]),
            date=entry["date"],
            score=entry.get("score"),
            q=entry["q"],
            quantified_by=entry.get("quantified_by", "topaas"),
            note=entry.get("note"),
            fingerprints=entry["fingerprints"],
            place=Place(file, *entries.marks[index]),
        )
        for index, entry in enumerate(entries)
        if entry["algorithm"] == ALGORITHM
    ], problems
