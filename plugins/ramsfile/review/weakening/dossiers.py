"""The settings of the dossier that ask less of the whole RAMS file."""

from collections.abc import Iterator, Sequence

from ramsfile.base.texts import Message
from ramsfile.documents.dossier import Analyst, Dossier
from ramsfile.methods.questionnaire import OLD_EDITION
from ramsfile.model.parties import same_person
from ramsfile.model.settings import Settings
from ramsfile.results.tubs import CheckedTub
from ramsfile.verdict.approvals import is_supplier

_PHASES_WITH_SOFTWARE = ("testing", "production")
"""Only in these must the figures of the code be measured."""


def weakened(old: Dossier, new: Dossier, tubs: Sequence[CheckedTub]) -> Iterator[Message]:
    """`tubs` are those before the change."""
    if new.approvals_required < old.approvals_required:
        yield Message("review.weaker.fewer-approvals", before=old.approvals_required, after=new.approvals_required)
    if new.edition == OLD_EDITION and old.edition != OLD_EDITION:
        yield Message("review.weaker.old-edition")
    if old.phase in _PHASES_WITH_SOFTWARE and new.phase not in _PHASES_WITH_SOFTWARE:
        yield Message("review.weaker.earlier-phase", before=old.phase, after=new.phase)
    if len(new.dependencies) < len(old.dependencies):
        yield Message("review.weaker.cross-check-removed", name="dependencies")
    if _independent(old) and not _independent(new):
        yield Message("review.weaker.no-independent-analyst")
    yield from _freed_analysts(old, new, tubs)


def surer_tubs(old: Settings, new: Settings) -> Iterator[Message]:
    """A lower error factor narrows the uncertainty of each top event, and needs no evidence."""
    before = old.tub_error_factor
    after = new.tub_error_factor
    if before and after and after < before:
        yield Message("review.weaker.figure-lowered", name="tub_error_factor", before=before, after=after)


def _independent(dossier: Dossier) -> list[Analyst]:
    return [analyst for analyst in dossier.analysts if analyst.independent]


def _freed_analysts(old: Dossier, new: Dossier, tubs: Sequence[CheckedTub]) -> Iterator[Message]:
    """Those whose approval would now count, or who are now called independent."""
    suppliers: set[str] = set()
    for tub in tubs:
        suppliers.update(tub.resolved.suppliers)
    for analyst in old.analysts:
        names = list(filter(None, (analyst.name, analyst.role)))
        for name in names:
            if is_supplier(name, suppliers, old.analysts) and not is_supplier(name, suppliers, new.analysts):
                yield Message("review.weaker.analyst-not-of-supplier", name=name)
        if names and not analyst.independent and _is_among(names[0], _independent(new)):
            yield Message("review.weaker.analyst-now-independent", name=names[0])


def _is_among(name: str, analysts: Sequence[Analyst]) -> bool:
    return any(same_person(name, each.name or each.role or "") for each in analysts)
