"""Findings for a terminal, for programs, for GitHub's annotations and as SARIF."""

import posixpath
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from urllib.parse import quote

from ramsfile.base.problems import rules
from ramsfile.base.texts import Language
from ramsfile.outputs.data import Json, as_json, findings_data
from ramsfile.results.findings import Finding


@dataclass(frozen=True)
class Listing:
    findings: Sequence[Finding]
    accepted: Sequence[Finding]
    language: Language
    prefix: str
    """The RAMS file's folder within its repository."""

    def path(self, finding: Finding) -> str:
        return posixpath.normpath(posixpath.join(self.prefix, finding.file))


def finding_line(finding: Finding) -> str:
    return f"{finding.file}:{finding.line}:{finding.column}: {finding.severity}[{finding.rule}] {finding.message}"


def _text(listing: Listing) -> str:
    return "".join(f"{finding_line(finding)}\n" for finding in listing.findings)


def _json(listing: Listing) -> str:
    return as_json({"findings": findings_data(listing.findings), "accepted": findings_data(listing.accepted)})


def _github(listing: Listing) -> str:
    def data(text: str) -> str:
        return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")

    def setting(text: str) -> str:
        return data(text).replace(":", "%3A").replace(",", "%2C")

    return "".join(
        f"::{each.severity} file={setting(listing.path(each))},line={each.line},col={each.column},"
        f"title={each.rule}::{data(each.message)}\n"
        for each in listing.findings
    )


def _sarif(listing: Listing) -> str:
    from importlib.metadata import version

    findings = [*listing.findings, *listing.accepted]
    described = [
        {"id": name, "shortDescription": {"text": listing.language.show(rules()[name].about)}}
        for name in sorted({finding.rule for finding in findings})
    ]
    run = {
        "tool": {"driver": {"name": "ramsfile", "version": version("ramsfile"), "rules": described}},
        "columnKind": "unicodeCodePoints",
        "results": [_sarif_result(listing, finding) for finding in findings],
    }
    return as_json({"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]})


def _sarif_result(listing: Listing, finding: Finding) -> Json:
    location = {
        "artifactLocation": {"uri": quote(listing.path(finding)), "uriBaseId": "%SRCROOT%"},
        "region": {"startLine": finding.line, "startColumn": finding.column},
    }
    # In SARIF's plain text, [text](target) is a link.
    text = finding.message.replace("[", "\\[").replace("]", "\\]") if "](" in finding.message else finding.message
    result: Json = {
        "ruleId": finding.rule,
        "level": finding.severity,
        "message": {"text": text},
        "locations": [{"physicalLocation": location}],
    }
    if finding.accepted:
        result["suppressions"] = [{"kind": "inSource", "justification": finding.accepted}]
    return result


FORMATS: dict[str, Callable[[Listing], str]] = {"text": _text, "json": _json, "github": _github, "sarif": _sarif}
