"""Works out which files an import would write, and what it read on the way."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ramsfile.authoring.editing import SectionEdit, contained, edited, section_text
from ramsfile.authoring.importing.answers import Numbers, quantity, read_answer
from ramsfile.authoring.importing.overtaken import documents_are_newer, settle_overtaken
from ramsfile.authoring.importing.own_workbook import read_own_workbook
from ramsfile.authoring.importing.sheets import Record, Sheets
from ramsfile.authoring.importing.users_tables import read_users_tables
from ramsfile.authoring.importing.values import merged, typed
from ramsfile.authoring.templates import file_for
from ramsfile.authoring.yaml_text import document_text
from ramsfile.base import limits
from ramsfile.base.problems import Problem, RefusalError
from ramsfile.base.texts import Language, Probability
from ramsfile.checks.dossier import SECTIONS
from ramsfile.documents.comparing import canonical, unwrapped
from ramsfile.documents.document import Document
from ramsfile.documents.register import Register
from ramsfile.documents.tub import Tub
from ramsfile.methods.questionnaire import DEFAULT_EDITION, PROCESS, questionnaire
from ramsfile.model.inheritance import Resolver
from ramsfile.model.library import read_library
from ramsfile.model.resolved import ResolvedTub
from ramsfile.reading import scalars
from ramsfile.reading.converters import ID
from ramsfile.reading.grids import read_grids
from ramsfile.reading.locate import Location
from ramsfile.reading.schemas import FORMAT
from ramsfile.reading.sources import read_file
from ramsfile.results.analysing import analyse
from ramsfile.results.analysis import Analysis
from ramsfile.results.tubs import CheckedTub


@dataclass
class Plan:
    language: Language
    problems: list[Problem] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)
    records: list[Record] = field(default_factory=list)
    result: Analysis | None = None
    """The RAMS file as it would be."""

    @property
    def failed(self) -> bool:
        return any(each.level != "warning" for each in self.problems)


def plan_import(sheet: Path, location: Location, numbers: Numbers | None, settings: Mapping[str, Any]) -> Plan:
    """`settings` are the edition and the language that the user gave for a new RAMS file."""
    try:
        grids = read_grids(sheet.name, read_file(sheet, sheet.name, limits.DATA_BYTES))
    except RefusalError as refusal:
        return Plan(Language(settings.get("language", "en")), [refusal.problem])
    sheets = read_own_workbook(grids) or read_users_tables(grids)
    planner = _Planner(location, sheets, {"title": sheet.stem}, settings)
    for record in sheets.tubs.values():
        planner.tub(record, numbers)
    planner.evidence()
    plan = planner.plan
    if not plan.failed:
        plan.result = analyse(location, plan.files)
        plan.problems += [
            found for record in plan.records for found in _compare_totals(record, plan.result.tubs_by_id[record.id])
        ]
    return plan


class _Planner:
    def __init__(
        self, location: Location, sheets: Sheets, defaults: Mapping[str, Any], settings: Mapping[str, Any]
    ) -> None:
        self.root, self.sheets, self.library = location.root, sheets, read_library(location.source())
        self.resolver = Resolver(self.library.documents, self.library.settings.method)
        self.known = {name.casefold(): document for name, document in self.library.documents.by_id.items()}
        self.titled = {tub.title.casefold(): tub for tub in self.library.documents.of_kind(Tub)}
        self.problems = sheets.problems
        self.documents_are_newer = documents_are_newer(location, sheets.revision)
        stated = {}
        if sheets.dossier:
            title = replace(sheets.dossier.named_at, text=defaults["title"])
            filled = {path: given for path, given in sheets.dossier.values.items() if given.text}
            stated = typed("dossier", {("title",): title, **filled}, self.problems)
        own = {
            "kind": "dossier",
            "format": FORMAT,
            **defaults,
            "status": "draft",
            "edition": DEFAULT_EDITION,
            "language": "en",
            **stated,
            **settings,
        }
        is_new = self.library.documents.dossier is None
        self.method = questionnaire(own["edition"]) if is_new else self.library.settings.method
        self.plan = Plan(Language(own["language"]) if is_new else self.library.settings.language, self.problems)
        if is_new:
            body = "\n".join(f"## {self.plan.language(each.heading_key)}\n" for each in SECTIONS)
            self.add_file("index.md", document_text(own, body))
        elif sheets.dossier and stated.get("edition", self.method.edition) != self.method.edition:
            self.problems.append(
                sheets.dossier.values["edition",].problem("unreadable-cell.edition", edition=str(self.method.edition))
            )

    def add_file(self, name: str, text: str) -> None:
        stem, number = name.removesuffix(".md"), 1
        while (self.root / name).exists() or name in self.plan.files:
            number += 1
            name = f"{stem}-{number}.md"
        self.plan.files[name] = text.encode()

    def tub(self, record: Record, numbers: Numbers | None) -> None:
        document = self.known.get(record.id.casefold()) or self.titled.get(record.named_at.text.casefold())
        if not ID.fullmatch(record.id) or (document and document.kind != "tub"):
            self.problems.append(record.named_at.problem("unreadable-cell.id"))
            return
        if document and record.id.casefold() != document.id.casefold():
            record.values.pop(("title",), None)
        record.id = document.id if document else record.id
        current = self.resolver.tub(document) if isinstance(document, Tub) else None
        if twin := next((each for each in self.plan.records if each.id == record.id), None):
            self.problems.append(record.named_at.problem("unreadable-cell.twice", other=twin.named_at.address))
        if current:
            self.problems += settle_overtaken(record, current, self.plan.language, keep=self.documents_are_newer)
        self.read_answers(record, numbers, current.answers.get(PROCESS) if current else None)
        given = typed("tub", record.values, self.problems)
        self.plan.records.append(record)
        if self.plan.failed:
            return
        if current:
            self.update(record, given, current)
            return
        status = {} if self.library.documents.dossier is None or self.library.settings.is_draft else {"status": "draft"}
        titles = {
            key: self.plan.language.show(self.method.aspects[key].title)
            for key in self.method.aspects
            if key in record.rationales
        }
        texts = {**record.sections, **{title: record.rationales[key] for key, title in titles.items()}}
        body = "\n".join(
            section_text(title, text.text)
            for title, text in sorted(texts.items(), key=lambda pair: bool(pair[0]))
            if text.text
        )
        aspects = given.pop("aspects", {})
        ordered = {key: aspects[key] for key in self.method.aspects if key in aspects}
        self.add_file(
            file_for("tub", record.id),
            document_text({"kind": "tub", "id": record.id, **status, **given, "aspects": ordered}, body),
        )

    def read_answers(self, record: Record, numbers: Numbers | None, process: str | None) -> None:
        for key, aspect in self.method.aspects.items():
            path = "aspects", key, "answer"
            if (given := record.values.get(path)) and given.text:
                answer = read_answer(aspect, given, numbers, process in self.method.sil_answers)
                if isinstance(answer, Problem):
                    self.problems.append(answer)
                    del record.values[path]
                else:
                    record.values[path] = answer
                    process = answer.text if key == PROCESS else process

    def update(self, record: Record, given: dict[str, Any], current: ResolvedTub) -> None:
        document = current.document
        resolved = {key: entry.origin.raw.data["aspects"][key] for key, entry in current.entries.items()}
        data = merged(
            {**document.raw.data, "aspects": resolved},
            given,
            [path for path, each in record.values.items() if not each.text],
        )
        aspects, own = data.pop("aspects", {}), dict(document.raw.data.get("aspects", {}))
        sections = list(self.changed_sections(record, document))
        for key, aspect in self.method.aspects.items():
            entry = current.entries.get(key)
            old = entry.rationale if entry else next(iter(document.rationales.get(key, ())), None)
            text = record.rationales[key].text if key in record.rationales else old.text if old else ""
            new_text = not _same_text(text, old.text if old else "")
            new_data = canonical(aspects.get(key, {})) != canonical(dict(resolved.get(key, {})))
            inherited = entry is not None and entry.origin is not document
            if inherited and new_data and "answer" not in aspects.get(key, {}):
                self.problems.append(
                    record.values.get(("aspects", key, "answer"), record.named_at).problem(
                        "unreadable-cell.inherited", aspect=key
                    )
                )
            elif new_data or (inherited and new_text):
                own[key] = aspects.get(key)
            # An aspect is inherited whole, so one that changes takes its rationale along.
            if new_text or (inherited and new_data and text):
                sections.append(
                    (next(iter(document.rationales.get(key, ())), None), self.plan.language.show(aspect.title), text)
                )
        data |= {"aspects": {key: entry for key, entry in own.items() if entry is not None}} if own else {}
        if sections or canonical(data) != canonical(dict(document.raw.data)):
            self.plan.files[document.file] = edited(self.library.source, document, data, sections)

    def changed_sections(self, record: Record, document: Document) -> Iterator[SectionEdit]:
        for title, given in record.sections.items():
            old = next((section for section in document.body.sections if section.title == title), None)
            if not _same_text(given.text, old.text if old else ""):
                yield old, title, given.text

    def evidence(self) -> None:
        """Items that no register has yet are added, and those whose cells were edited are changed."""
        registers: dict[Register | None, dict[str, Any]] = {}
        for record in self.sheets.evidence.values():
            item = self.library.evidence.get(record.id)
            if record.unedited and self.documents_are_newer:
                continue
            values = {("items", record.id, *path): given for path, given in record.values.items() if path != ("file",)}
            given = typed("evidence", values, self.problems).get("items", {}).get(record.id, {})
            if item is None and not given.keys() & {"url", "reference"}:
                # The workbook names a file, and cannot carry it.
                given["reference"] = record.values["file",].text or self.plan.language("sheets.kept-elsewhere")
            if item and item.entry.confidential is None and item.file in self.library.citations.withheld_files:
                given.pop("confidential", None)
            if item is None or canonical({**item.register.raw.data["items"][item.id], **given}) != canonical(
                dict(item.register.raw.data["items"][item.id])
            ):
                register = item.register if item else next(iter(self.library.evidence.registers), None)
                registers.setdefault(register, {})[record.id] = given
        for register, items in registers.items() if not self.plan.failed else ():
            if register is None:
                self.add_file("evidence.md", document_text({"kind": "evidence", "items": items}))
            else:
                self.plan.files[register.file] = edited(
                    self.library.source, register, merged(register.raw.data, {"items": items}, []), []
                )


def _same_text(given: str, old: str) -> bool:
    return unwrapped(given) == unwrapped(old) or unwrapped(contained(given)) == unwrapped(old)


def _compare_totals(record: Record, tub: CheckedTub) -> Iterator[Problem]:
    if record.total:
        total = quantity(record.total.text)
        if total is None or tub.score is None or abs(total[0] - tub.score) > total[1]:
            yield record.total.problem("total-differs", tub=tub.id, ours=tub.score)
    if record.q:
        try:
            stated = scalars.number(record.q.text)
        except scalars.ScalarError:
            stated = math.nan
        if not any(ours and math.isclose(stated, ours, rel_tol=0.05) for ours in (tub.q, tub.q_unrounded)):
            yield record.q.problem("total-differs", tub=tub.id, ours=tub.q and Probability(tub.q))
