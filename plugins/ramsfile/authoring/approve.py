"""Records approvals."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from ramsfile.authoring.yaml_text import flow
from ramsfile.base import limits
from ramsfile.base.errors import CallError, RamsFileError
from ramsfile.base.problems import suggestion
from ramsfile.base.texts import LANGUAGES, Language, Message
from ramsfile.base.words import shorten
from ramsfile.base.writing import write_files
from ramsfile.documents.dossier import Dossier
from ramsfile.model.approvals import read_approvals
from ramsfile.model.fingerprints import ALGORITHM
from ramsfile.outputs.finding_formats import finding_line
from ramsfile.reading.decoding import Saved, decode_exactly
from ramsfile.reading.locate import Location
from ramsfile.results.analysis import Analysis
from ramsfile.results.findings import Finding
from ramsfile.verdict.approvals import APPROVAL_RULES, Standing
from ramsfile.verdict.subjects import Subject

_BEFORE_FIRST_KEY = len("- ")


@dataclass(frozen=True)
class Signature:
    by: str
    day: date
    note: str | None


def standing_named(name: str, standings: Sequence[Standing]) -> Standing:
    """For an id that the user typed. The dossier also goes by its kind, unless that is another document's id."""
    by_name = {each.subject.document.id: each for each in standings}
    for each in standings:
        if isinstance(each.subject.document, Dossier):
            by_name.setdefault(Dossier.kind, each)
    if name not in by_name:
        hint = suggestion(name, by_name)
        raise CallError.saying("messages.unknown.subject", name=shorten(name), hint=hint)
    return by_name[name]


def why_not_ready(subject: Subject, analysis: Analysis) -> Message | None:
    """Why `approve --all` passes it over."""
    if _errors_of(subject, analysis):
        return Message("messages.approve.errors")
    if subject.document.is_draft:
        return Message("messages.approve.draft")
    tub = analysis.tubs_by_id.get(subject.document.id)
    if tub and tub.document is subject.document and tub.provisional:
        return Message("messages.approve.incomplete")
    return None


def approve(location: Location, analysis: Analysis, standings: Sequence[Standing], signed: Signature) -> list[Standing]:
    """Approves all of the documents or none. Returns those that this person had not yet approved as they stand."""
    for standing in standings:
        _refuse_errors(standing.subject, analysis)
    fresh = [each for each in standings if not _has_approved(signed.by, each)]
    pending = {each.subject.file: _with_entry(each, signed, analysis) for each in fresh}
    source = location.source(pending)
    for standing in fresh:
        file = standing.subject.file
        if len(read_approvals(source, file).approvals) != len(standing.entries) + 1:
            raise RamsFileError.saying("messages.approve.no-list", file=file)
    write_files({location.root / file: content for file, content in pending.items()})
    return fresh


def _errors_of(subject: Subject, analysis: Analysis) -> Sequence[Finding]:
    """Without a figure, any error may be the cause."""
    findings = [*subject.findings, *(each for each in analysis.errors if each.file == subject.file)]
    errors = [each for each in findings if each.severity == "error" and each.rule not in APPROVAL_RULES]
    lacks_q = subject.has_figure and subject.q is None
    if not errors and (lacks_q or subject.lacks_frequency):
        return analysis.errors
    return list(dict.fromkeys(errors))


def _refuse_errors(subject: Subject, analysis: Analysis) -> None:
    if errors := _errors_of(subject, analysis):
        listed = {code: "\n".join(map(finding_line, analysis.reworded(errors, Language(code)))) for code in LANGUAGES}
        raise RamsFileError.saying("messages.approve.refused", name=subject.document.id, errors=listed)


def _has_approved(by: str, standing: Standing) -> bool:
    """False if a new entry would mend the last one: it is stale, faulty, or covers less."""
    own = [each for each in standing.entries if each.by.casefold() == by.casefold()]
    if not own or own[-1].objection in ("disagrees", "postdated"):
        return False
    return own[-1].sign_off.valid and own[-1].sign_off.approval.algorithm == ALGORITHM


def _with_entry(standing: Standing, signed: Signature, analysis: Analysis) -> bytes:
    """The approvals file, with one more entry in the layout that it has."""
    file = standing.subject.file
    text = ""
    saved = Saved()
    if file in analysis.approvals:
        text, saved = decode_exactly(analysis.library.source.read(file, limits.DOCUMENT_BYTES))
    if text and not text.endswith("\n"):
        text += "\n"
    indent = ""
    if standing.entries:
        indent = " " * (standing.entries[0].sign_off.approval.place.column - 1 - _BEFORE_FIRST_KEY)
    for line in _entry_lines(standing.subject, signed):
        text += f"{indent}{line}\n"
    return saved.encode(text)


def _entry_lines(subject: Subject, signed: Signature) -> list[str]:
    fields: dict[str, object] = {"date": signed.day.isoformat()}
    if subject.score is not None:
        fields["score"] = str(subject.score)
    if subject.q is not None:
        fields["q"] = subject.q
    if subject.quantified_by != "topaas":
        fields["quantified_by"] = subject.quantified_by
    if signed.note:
        fields["note"] = signed.note
    fields["algorithm"] = ALGORITHM
    lines = [f"- by: {flow(signed.by)}"]
    lines += [f"  {key}: {flow(value)}" for key, value in fields.items()]
    lines.append("  fingerprints:")
    lines += [f'    {flow(part)}: "{digest}"' for part, digest in subject.fingerprints(ALGORITHM).items()]
    return lines
