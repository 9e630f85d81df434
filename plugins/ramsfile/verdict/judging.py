"""Holds each figure against its requirement, and collects the reservations."""

from collections.abc import Iterable, Iterator, Sequence

from ramsfile.base.problems import Place, Problem, problem, rules
from ramsfile.base.texts import Language
from ramsfile.base.words import is_placeholder
from ramsfile.documents.dossier import Dossier
from ramsfile.model.library import Library
from ramsfile.results.analysis import Analysis
from ramsfile.results.findings import Finding, worded
from ramsfile.verdict import answers, files, quantification, scope
from ramsfile.verdict.approvals import APPROVAL_RULES, Standing, check_standing, standings_of
from ramsfile.verdict.basis import Basis, basis_of
from ramsfile.verdict.verdict import Requirement, Reservation, Verdict


def verdict_of(analysis: Analysis) -> Verdict:
    basis = basis_of(analysis)
    standings = standings_of(analysis)
    findings = list(_from_findings(analysis, basis))
    reported = {_subject_of(each) for each in findings}
    found = [_reservation(each, analysis.language, is_finding=True) for each in findings]
    checked = {_subject_of(each) for each in analysis.all_findings}
    for each in _problems(analysis, basis, standings):
        finding = _as_finding(each, analysis.library)
        if _subject_of(finding) not in reported:
            found.append(_reservation(finding, analysis.language, is_finding=_subject_of(finding) in checked))
    open_ones = _in_order(each for each in found if each.accepted is None)
    return Verdict(
        requirements=list(_requirements(analysis)),
        reservations=open_ones,
        accepted=_in_order(each for each in found if each.accepted is not None),
        standings={each.subject.document: each for each in standings},
        unjudged=scope.unjudged(analysis, basis),
        mission_times=scope.mission_times(basis),
        other_methods=scope.other_methods(basis),
        house_events=scope.house_events(analysis, basis),
        bought_or_old=scope.bought_or_old(basis),
        reserved=scope.reserved(analysis, basis, open_ones),
        met_by_staggering=scope.met_by_staggering(analysis),
    )


def _requirements(analysis: Analysis) -> Iterator[Requirement]:
    for outcome in analysis.outcomes:
        if outcome.requirement is not None:
            yield Requirement(outcome.id, outcome.judged, outcome.requirement, outcome.meets_requirement, per_year=True)
    for tree in analysis.trees:
        if tree.requirement is not None:
            yield Requirement(tree.id, tree.judged, tree.requirement, tree.meets_requirement)
    for tub in analysis.tubs:
        if tub.requirement is not None:
            yield Requirement(tub.id, tub.figure, tub.requirement, tub.meets_requirement)


def _from_findings(analysis: Analysis, basis: Basis) -> Iterator[Finding]:
    """Each error, since it may hide a requirement, and each warning that can flatter a figure with a requirement."""
    findings = list(analysis.errors)
    for document in basis.own_documents:
        findings += analysis.findings_of(document)
    for tub in basis.tubs:
        findings += tub.findings
    for finding in findings:
        is_reservation = finding.severity == "error" or rules()[finding.rule].gives_reservation
        if is_reservation and finding.rule not in APPROVAL_RULES:
            yield finding


def _problems(analysis: Analysis, basis: Basis, standings: Sequence[Standing]) -> Iterator[Problem]:
    """The reservations that are no findings."""
    library = analysis.library
    for standing in standings:
        yield from check_standing(standing)
    yield from files.check_pointers(basis, library)
    if dossier := library.documents.dossier:
        yield from files.check_dropped(dossier, analysis, standings)
    if basis.is_empty:
        return
    yield from _check_dossier(library.documents.dossier, library)
    for document in basis.documents:
        if document.is_draft:
            yield document.problem("draft", ("status",), id=document.id)
    for tub in basis.tubs:
        yield from answers.check_answers(tub)
        yield from quantification.check_q(tub)
    yield from _check_suppliers(standings, analysis)
    if analysis.forest.nodes:
        from ramsfile.verdict.trees import check_trees

        yield from check_trees(analysis, basis)
    yield from files.check_evidence(basis, library)
    yield from files.check_ignored(basis, library)


def _check_dossier(dossier: Dossier | None, library: Library) -> Iterator[Problem]:
    if dossier is None:
        yield problem("dossier-count", Place("index.md"))
    elif library.settings.is_early:
        yield dossier.problem("only-an-indication", ("phase",))
    elif dossier.phase is None and not dossier.was_rejected("phase"):
        yield dossier.problem("only-an-indication.no-phase").mended_at("phase")


def _check_suppliers(standings: Sequence[Standing], analysis: Analysis) -> Iterator[Problem]:
    """Without a TUB's supplier, nothing tells an approval by that supplier from another."""
    if not any(standing.approvers for standing in standings):
        return
    for tub in analysis.tubs:
        if tub.document.readable and is_placeholder(tub.resolved.supplier or ""):
            yield tub.document.problem("missing-supplier", ("supplier",), tub=tub.id)


def _as_finding(found: Problem, library: Library) -> Finding:
    """Only the document that it names can accept it."""
    document = library.documents.by_file.get(found.place.file)
    if document is None or document.id != found.document:
        document = library.documents.by_id.get(found.document or "")
    if document is None:
        return worded(found, library.settings.language, "error")
    reason = document.accept.get(found.rule, "")
    return worded(found, library.settings.language, "warning", None if is_placeholder(reason) else reason)


def _subject_of(finding: Finding) -> tuple[object, ...]:
    """A few rules are both a finding and a reservation. This tells when the two are about the same thing."""
    return finding.rule, finding.document, finding.aspect


def _reservation(finding: Finding, t: Language, is_finding: bool) -> Reservation:
    can_be_accepted = finding.severity != "error" and not rules()[finding.rule].firm
    accepted = finding.accepted if can_be_accepted else None
    message = finding.message
    if not can_be_accepted and finding.accepted:
        message += ". " + t("verdict.cannot-accept")
    elif can_be_accepted and accepted is None:
        message += ". " + t("verdict.or-accept", document=finding.document, rule=finding.rule)
    return Reservation(
        rule=finding.rule,
        document=finding.document,
        message=message,
        file=finding.file,
        line=finding.line,
        column=finding.column,
        is_finding=is_finding,
        can_be_accepted=can_be_accepted,
        accepted=accepted,
        keys=finding.keys,
        statement=finding.statement,
    )


def _in_order(reservations: Iterable[Reservation]) -> list[Reservation]:
    """By document and not by file, so that moving a file changes nothing. Each comes once."""
    return sorted(dict.fromkeys(reservations), key=lambda each: (each.document or "", each.rule, each.message))
