"""Findings for a terminal, for programs, for GitHub's annotations and as SARIF."""

import posixpath
from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from urllib.parse import quote

from ramsfile.base.problems import rules
from ramsfile.base.texts import Language
from ramsfile.outputs.serialising import Json, as_json, findings_data, without_keys
from ramsfile.results.findings import Finding
from ramsfile.verdict.verdict import Reservation

_SARIF_SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json"
_SARIF_VERSION = "2.1.0"
_SARIF_LEVELS = {"error": "error", "warning": "warning", "notice": "note"}


@dataclass(frozen=True)
class Listing:
    """What each format gets to write."""

    findings: Sequence[Finding]
    accepted: Sequence[Finding]
    language: Language
    prefix: str
    """The RAMS file's folder within its repository."""
    notices: Sequence[Finding] = ()
    reservations: Sequence[Reservation] = ()

    @property
    def other_reservations(self) -> list[Finding]:
        """Those that are no error or warning too. Like notices, they do not fail a check."""
        return [_as_notice(each) for each in self.reservations if not each.is_finding]

    @property
    def remarks(self) -> list[Finding]:
        """All that is listed apart from the findings."""
        return [*self.other_reservations, *self.notices]

    @property
    def errors(self) -> int:
        return sum(finding.severity == "error" for finding in self.findings)

    def counts(self) -> str:
        """How many there are of each kind, in words."""
        t = self.language
        warnings = len(self.findings) - self.errors
        text = t("words.findings.counts", errors=self.errors, warnings=warnings, accepted=len(self.accepted))
        if self.notices:
            text += " " + t("words.findings.notice-count", count=len(self.notices))
        if self.reservations:
            text += "\n" + t("verdict.counts", count=len(self.reservations))
        return text

    def path(self, finding: Finding) -> str:
        """The finding's file, from the top of the repository."""
        return posixpath.normpath(posixpath.join(self.prefix, finding.file))


def _as_notice(each: Reservation) -> Finding:
    return Finding(each.rule, "notice", each.file, each.line, each.column, each.message, each.document)


def finding_line(finding: Finding) -> str:
    """A finding as a compiler would print it, so that editors can jump to its place."""
    return f"{finding.file}:{finding.line}:{finding.column}: {finding.severity}[{finding.rule}] {finding.message}"


def reservations_data(reservations: Iterable[Reservation]) -> list[Json]:
    return [without_keys(asdict(each)) for each in reservations]


def reservation_line(reservation: Reservation) -> str:
    """In the form of a finding, so that editors can jump to its place."""
    place = f"{reservation.file}:{reservation.line}:{reservation.column}"
    return f"{place}: reservation[{reservation.rule}] {reservation.message}"


def _text(listing: Listing) -> str:
    groups = [
        [finding_line(finding) for finding in listing.findings],
        [reservation_line(each) for each in listing.reservations if not each.is_finding],
        [finding_line(notice) for notice in listing.notices],
    ]
    return "\n".join("\n".join(lines) + "\n" for lines in groups if lines)


def _json(listing: Listing) -> str:
    data = {
        "findings": findings_data(listing.findings),
        "accepted": findings_data(listing.accepted),
        "notices": findings_data(listing.notices),
        "reservations": reservations_data(listing.reservations),
    }
    return as_json(data)


def _github(listing: Listing) -> str:
    return "".join(_annotation(finding, listing.path(finding)) for finding in (*listing.findings, *listing.remarks))


def _annotation(finding: Finding, path: str) -> str:
    settings = f"file={_github_setting(path)},line={finding.line},col={finding.column},title={finding.rule}"
    return f"::{finding.severity} {settings}::{_github_text(finding.message)}\n"


def _github_text(text: str) -> str:
    return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")


def _github_setting(text: str) -> str:
    return _github_text(text).replace(":", "%3A").replace(",", "%2C")


def _sarif(listing: Listing) -> str:
    findings = [*listing.findings, *listing.accepted, *listing.remarks]
    run = {
        "tool": {"driver": _sarif_driver(listing.language, findings)},
        "columnKind": "unicodeCodePoints",
        "results": [_sarif_result(finding, listing.path(finding)) for finding in findings],
    }
    return as_json({"$schema": _SARIF_SCHEMA, "version": _SARIF_VERSION, "runs": [run]})


def _code_scanning(listing: Listing) -> str:
    """GitHub's code scanning ignores suppressions, and would open an alert for each accepted warning."""
    return _sarif(replace(listing, accepted=()))


def _sarif_driver(t: Language, findings: Sequence[Finding]) -> Json:
    """This program, and the rules that the findings break."""
    from importlib.metadata import version

    broken = {finding.rule for finding in findings}
    described = []
    for name in sorted(broken):
        described.append({"id": name, "shortDescription": {"text": t.show(rules()[name].about)}})
    return {"name": "ramsfile", "version": version("ramsfile"), "rules": described}


def _sarif_result(finding: Finding, path: str) -> Json:
    location = {
        "artifactLocation": {"uri": quote(path), "uriBaseId": "%SRCROOT%"},
        "region": {"startLine": finding.line, "startColumn": finding.column},
    }
    result: Json = {
        "ruleId": finding.rule,
        "level": _SARIF_LEVELS[finding.severity],
        "message": {"text": _sarif_text(finding.message)},
        "locations": [{"physicalLocation": location}],
    }
    if finding.accepted:
        result["suppressions"] = [{"kind": "inSource", "justification": finding.accepted}]
    return result


def _sarif_text(message: str) -> str:
    """In SARIF's plain text, [text](target) is a link."""
    if "](" not in message:
        return message
    return message.replace("[", "\\[").replace("]", "\\]")


FORMATS: dict[str, Callable[[Listing], str]] = {
    "text": _text,
    "json": _json,
    "github": _github,
    "sarif": _sarif,
    "code-scanning": _code_scanning,
}
