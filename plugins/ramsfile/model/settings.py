"""What the dossier settles for the whole RAMS file."""

from dataclasses import dataclass

from ramsfile.base import limits
from ramsfile.base.texts import Language
from ramsfile.documents.document import Document
from ramsfile.documents.dossier import Dossier, Phase
from ramsfile.documents.page import Unreadable
from ramsfile.methods.questionnaire import Questionnaire, questionnaire
from ramsfile.methods.variation.laws import DEFAULT_TUB_ERROR_FACTOR
from ramsfile.model.document_index import DocumentIndex


@dataclass(frozen=True)
class Settings:
    method: Questionnaire
    in_doubt: bool
    """Whether the edition is unclear or the method may not be used, which leaves no TUB a score."""
    language: Language
    is_draft: bool = False
    phase: Phase | None = None
    date: str | None = None
    approvals_required: int = 0
    node_limit: int = limits.BDD_NODES
    tub_error_factor: float | None = DEFAULT_TUB_ERROR_FACTOR
    """None if it was refused, which leaves no tree a number."""

    @property
    def is_early(self) -> bool:
        """Before there is running software, each result is only an indication (§1.5)."""
        return self.phase in ("design", "realisation")

    @property
    def is_running(self) -> bool:
        return self.phase in ("testing", "production")

    def counts_as_draft(self, document: Document) -> bool:
        """A draft dossier makes each document a draft."""
        return self.is_draft or document.is_draft


def settings_of(documents: DocumentIndex) -> Settings:
    dossier = documents.dossier
    if dossier is None:
        may_be_broken = any("/" not in document.file for document in documents.of_kind(Unreadable))
        return Settings(questionnaire(), in_doubt=may_be_broken, language=Language())
    is_one_of_several = len(documents.of_kind(Dossier)) > 1
    return Settings(
        method=questionnaire(dossier.edition),
        in_doubt=dossier.is_unclear or is_one_of_several or dossier.quality_assurance is False,
        language=Language(dossier.language),
        is_draft=dossier.is_draft,
        phase=dossier.phase,
        date=dossier.date,
        approvals_required=dossier.approvals_required,
        node_limit=dossier.node_limit or limits.BDD_NODES,
        tub_error_factor=_tub_error_factor(dossier),
    )


def _tub_error_factor(dossier: Dossier) -> float | None:
    if dossier.has_rejected("tub_error_factor"):
        return None
    return dossier.tub_error_factor or DEFAULT_TUB_ERROR_FACTOR
