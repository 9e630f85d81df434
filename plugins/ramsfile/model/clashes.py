"""Ids that are claimed twice. Letter case does not tell ids apart, since it does not tell files apart on Windows."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ramsfile.base.problems import Problem
from ramsfile.documents.document import Document

Clashes = Mapping[str, Sequence[Problem]]
"""By id in lower case: a problem for each claim after the first."""


class Claim(NamedTuple):
    id: str
    document: Document
    path: tuple[str, ...]


def clashes_among(claims: Sequence[Claim]) -> Clashes:
    if len({claim.id.casefold() for claim in claims}) == len(claims):
        return {}
    first_claims: dict[str, Claim] = {}
    clashes: dict[str, list[Problem]] = {}
    for claim in sorted(claims, key=lambda claim: claim.document.file):
        first = first_claims.setdefault(claim.id.casefold(), claim)
        if first is not claim:
            other = first.document.place(*first.path)
            clash = claim.document.problem("duplicate-id", claim.path, id=claim.id, other=str(other))
            clashes.setdefault(claim.id.casefold(), []).append(clash)
    return clashes
