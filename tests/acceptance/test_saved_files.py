"""Files as people save them: an ordinary one reads as the clean one, and an unclear one gets its cause and its fix."""

import json
import os
import re
import shutil
import subprocess
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from ruamel.yaml import YAML

from ramsfile.outputs.record import Options, record_of
from ramsfile.outputs.site.html import Html
from ramsfile.outputs.site.publication import Publication
from ramsfile.pages.context import Context
from ramsfile.reading.locate import Location
from ramsfile.results.analysing import analyse
from ramsfile.review.history import History
from tests.mutations import mutated
from tests.support import (
    EXAMPLE,
    PUBLIC_DATA,
    RATIONALES,
    SCORE,
    TUB,
    Project,
    docx_text,
    pdf_text,
    run,
    run_apart,
    squeezed,
)

WAYS_OF_SAVING = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-be"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "no final newline": str.rstrip,
    "blank lines": lambda text: "\n \n" + text.replace("\n##", "\n\n\n##").replace("\naspects", "\n\naspects"),
    "trailing spaces": lambda text: text.replace("\n", " \n"),
    "no-break spaces": lambda text: (
        text.replace("\n  ", "\n\u00a0\u00a0").replace("answer: ", "answer:\u00a0").replace("## ", "##\u00a0")
    ),
    "letter case": lambda text: re.sub(r"(?m)^## .*|\banswer: [\w-]+|^kind: .*", lambda match: match[0].upper(), text),
    "dates": lambda text: text.replace("2026-03-02", "2 maart 2026").replace("2026-11-16", "16 Nov 2026"),
}


@pytest.mark.parametrize("way", WAYS_OF_SAVING)
@pytest.mark.parametrize("original", [EXAMPLE, PUBLIC_DATA / "sample"], ids=["example", "sample"])
def test_each_ordinary_way_of_saving(tmp_path, original, way):
    if not original.is_dir():
        pytest.skip("needs the public sample, in RAMSFILE_TEST_DATA")
    saved = Project(tmp_path, filled=False)
    for path in (path for path in original.rglob("*") if path.is_file()):
        content = WAYS_OF_SAVING[way](path.read_text(encoding="utf-8")) if path.suffix == ".md" else path.read_bytes()
        saved.write(path.relative_to(original), content)
    if way == "letter case":  # a page shows a heading as it is written, so that is a change to approve
        shutil.rmtree(tmp_path / "approvals", ignore_errors=True)
    assert saved.findings() == ()
    assert saved.json("score") == Project(original, filled=False).json("score")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("sil-1", "SIL-1"),
        ("sil-1", "Sil 1"),
        ("sil-1", "sil1"),
        ("sil-1", "“sil-1”"),
        ("field_data:", "Field data:"),
        ("field_data:", "field-data:"),
        ("field_data:", "Velddata:"),
        ("aspects:", "cots: nee\nlegacy: No\naspects:"),
        ("    lines: 1850", "    lines: 1.850"),
        ("    lines: 1850", "    lines: 1,850"),
        ("coverage: 65", "coverage: 65%"),
        ("aspects:", 'requirement: "0,002"\nunforeseen_input: 1,0E-04\naspects:'),
        ("## Testing", "## 12. Testing ##"),
        ("## Testing", "Testing\n-------"),
        ("## Field data", "## FIELD_DATA"),
        ("Why size is so.", "Quoted:\n```\n## Testing\n```\n<!--\n## Testing\n-->"),
        ("Close the gate", "Close the gate  # a comment"),
        ("aspects:", "x_links: [http://x.y/z]\naspects:"),
    ],
)
def test_other_spellings_read_as_the_clean_form(project, old, new):
    assert (project.edit(old, new).rules(), project.tub()["score"]) == ([], SCORE)


def test_text_that_yaml_would_take_for_something_else(project):
    project.edit('"1.10"', "1.10").edit("id: gate", "id: 010").edit("Close the gate", "No").edit(
        "[gate]", "[010]", "task.md"
    )
    project.edit("2018", '"2018"', "index.md").add("cots: ja")
    project.answer(
        "process",
        '{answer: sil-1, certified_version: "1.10", evidence: {certificate: plan, installation_conditions: plan}}',
    )
    assert (project.rules(), project.load().tubs["010"].title, project.load().edition) == ([], "No", 2018)


def test_thousands_are_never_read_as_decimals(project):
    assert (
        "12,000 lines" in project.edit("    lines: 1850", "    lines: 12.000").only("figure-contradicts-answer").message
    )


def test_mixed_encodings_after_a_merge(project):
    project.write(
        "gate.md",
        (TUB + RATIONALES).encode().replace(b"Close the gate", "Beëindigd ".encode("cp1252") + "één".encode()),
    )
    assert project.load().tubs["gate"].title == "Beëindigd één"


@pytest.mark.parametrize(
    ("old", "new", "rule", "words"),
    [
        ("answer: reviews", "answer: fagen", "unknown-answer", 'Did you mean "fagan"?'),
        ("answer: reviews", "answer: 3", "unknown-answer", "unknown, none, reviews, fagan"),
        ("title:", "title: x\ntitle:", "duplicate-key", "gate.md:4"),
        ("title:", "title: x\nTitle:", "duplicate-key", "gate.md:4"),
        (
            "title: Close the gate",
            "<<<<<<< HEAD\ntitle: a\n=======\ntitle: b\n>>>>>>> side",
            "merge-conflict",
            "line 4 to line 8",
        ),
        ("Why size is so.", "<<<<<<< HEAD\na\n=======\nb\n>>>>>>> side", "merge-conflict", "conflict"),
        ("Close the gate", "Kering: sluiten", "invalid-yaml", "colon"),
        ("Close the gate", "“Kering: sluiten”", "invalid-yaml", "curly"),
        ("    answer: reviews", "\tanswer: reviews", "invalid-yaml", "tab"),
        ("Close the gate", '"C:\\users"', "invalid-yaml", "backslash"),
        ("Close the gate", "{{ x }}", "invalid-yaml", "quotes"),
        ("Close the gate", "!!python/object:os.system x", "invalid-yaml", "tag"),
        ("count: 3}", "count: 1,200}", "invalid-value", "decimal comma"),
        ("lines: 1850,", "lines: 12,000,", "invalid-value", "12,000"),
        ("count: 3}", "count: 2.5}", "invalid-value", "whole number"),
        ("runs_per_year: 40", "runs_per_year: 8.760", "invalid-value", "8760 or as 8.76"),
        ("coverage: 65", "coverage: ca. 65%", "invalid-value", "percentage"),
        ("module: gate.st", "module: gates, valves", "unknown-key", "quotes"),
        ("---\nkind", "# Title\n\n---\nkind", "frontmatter", "title goes below"),
        ("---\nkind", "—\nkind", "frontmatter", "three plain hyphens"),
        ("---\n##", "##", "frontmatter", "never ends"),
        ("kind: tub", "kind: tub\nformat: 2\nnew_key: x", "newer-format", "Upgrade"),
    ],
)
def test_an_unclear_document_names_its_cause_and_has_no_score(project, old, new, rule, words):
    assert words in project.edit(old, new).only(rule).message
    assert project.load().tubs["gate"].score is None


@pytest.mark.parametrize(
    ("file", "old", "new", "rule", "words"),
    [
        ("gate.md", "Close the gate", "Pump #2", "cut-at-hash", 'kept "Pump"'),
        ("gate.md", "## Testing", "### Testing", "missing-rationale", "level"),
        ("index.md", "2026-03-02", "02-03-2026", "invalid-value", "year-month-day"),
        ("index.md", "2026-03-02", "2026-02-30", "invalid-value", "does not exist"),
        ("evidence.md", "files/metrics.csv", "files/Metrics.CSV", "missing-file", "letter case"),
        ("evidence.md", "files/metrics.csv", "../outside.txt", "file-outside", "outside"),
        ("evidence.md", "files/metrics.csv", "'C:\\x.txt'", "file-outside", "outside"),
        ("evidence.md", "files/metrics.csv", ".git/config", "file-outside", "outside"),
        ("gate.md", "Why size is so.", "![x](../outside.txt)", "file-outside", "outside"),
        ("gate.md", "kind: tub\n", "", "frontmatter", "no `kind`"),
    ],
)
def test_other_faults_name_their_cause_and_line(project, file, old, new, rule, words):
    line = project.line_of(old, file)
    finding = project.edit(old, new, file).only(rule)
    assert words in finding.message and (finding.file, finding.line) == (file, line)


def test_a_misspelled_aspect_suggests_the_right_one(project):
    assert 'Did you mean "inspections"?' in next(
        each.message for each in project.edit("inspections:", "inspektions:").findings() if each.rule == "unknown-key"
    )


def test_two_files_with_one_id_name_both_and_neither_has_a_score(project):
    finding = (
        project.write("other.md", project.read("gate.md").replace("id: gate", "id: Gate"))
        .edit("[gate]", "[gate, Gate]", "task.md")
        .findings()
    )
    assert [(each.file, "gate.md:3" in each.message) for each in finding if each.rule == "duplicate-id"] == [
        ("other.md", True)
    ]
    assert [tub["score"] for tub in project.json("score")["tubs"]] == [None, None]


def test_windows_paths_spaces_and_accents_are_found(project):
    project.write(unicodedata.normalize("NFD", "bewijs/één test.pdf"), "x").edit(
        "files/metrics.csv", "bewijs\\één test.pdf", "evidence.md"
    )
    assert project.rules() == []


@pytest.mark.skipif(os.name == "nt", reason="symbolic links need a privilege on Windows")
@pytest.mark.parametrize("name", ["files/metrics.csv", "files", "linked.md"])
def test_a_symbolic_link_to_outside_is_refused(project, tmp_path, name):
    outside = shutil.copytree(project.folder / "files", tmp_path / "outside")
    (project.folder / "files/metrics.csv").unlink()
    if name == "files":
        (project.folder / name).rmdir()
    (project.folder / name).symlink_to(outside if name == "files" else outside / "metrics.csv")
    assert "file-outside" in project.rules()


@pytest.mark.parametrize("name", ["gate.MD", "gate.markdown", "gate.md.txt", "deep/er/gate.md"])
def test_other_names_are_read(project, name):
    text = project.read("gate.md")
    (project.folder / "gate.md").unlink()
    assert (project.write(name, text).rules(), project.tub()["score"]) == ([], SCORE)


def test_what_editors_and_systems_leave_behind_is_no_document(project):
    for name in (
        "._gate.md",
        "~$gate.md",
        "gate.md~",
        "gate.md.orig",
        ".#gate.md",
        "#gate.md#",
        "gate_BACKUP_12.md",
        "__MACOSX/gate.md",
        ".trash/gate.md",
    ):
        project.write(name, project.read("gate.md"))
    assert project.rules() == []


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_narrow_console_gets_a_readable_fallback(project, encoding):
    done = run_apart("score", project.folder, env={"PYTHONIOENCODING": encoding})
    assert done.returncode == 0
    assert b"-3 2/3" in done.stdout and b"10^-3" in done.stdout


def test_another_working_folder_gives_the_same(project, monkeypatch):
    expected = run("check", project.answer("changes", "few").folder, status=1).stdout
    for folder, path in ((project.folder, "."), (project.folder / "files", ".."), (project.folder.parent, "rams")):
        monkeypatch.chdir(folder)
        assert run("check", path, status=1).stdout == expected


def test_long_texts_are_whole_and_inside_the_margins(project):
    rationale = " ".join(f"word{number}" for number in range(1500))
    title, path = "Very long title " * 9 + "ends", "/".join(["a_long_folder_name"] * 20)
    project.edit("Why size is so.", f"{rationale}\n\n`{path}`\n\n```\n{path}\n```").edit("Close the gate", title).edit(
        "gate.st", path
    )
    site = project.edit("Requirements carry ids.", rationale).edit("Fictional lock", title, "index.md").build()
    for text in (pdf_text(site / "report.pdf"), docx_text(site / "report.docx")):
        assert all(len(re.findall(rf"\b{word}\b", text)) == 2 for word in rationale.split()[::50])
        assert squeezed(title) in squeezed(text) and path in squeezed(text)
    if shutil.which("pdftotext"):
        boxes = subprocess.check_output(["pdftotext", "-bbox", site / "report.pdf", "-"]).decode()
        assert max(map(float, re.findall(r'xMax="([\d.]+)"', boxes))) < (210 - 20) / 25.4 * 72


def test_a_glyph_with_no_font_gets_a_warning(project):
    project.edit("Why size is so.", "Fine 😀 漢 👨‍👩‍👧 ❤️ e\u0301\u0327").edit("Fictional lock", "Lock 😀", "index.md")
    assert "U+1F600" in run("report", project.folder, "-o", project.folder / "r.pdf").stderr
    assert "U+6F22" in pdf_text(project.folder / "r.pdf")


@settings(max_examples=60)
@given(st.data())
def test_a_damaged_document_never_ends_in_a_traceback(tmp_path_factory, data):
    folder = tmp_path_factory.getbasetemp() / "damaged"
    example = Project(shutil.copytree(EXAMPLE, folder, dirs_exist_ok=True), filled=False)
    name = data.draw(st.sampled_from(sorted(path.relative_to(EXAMPLE).as_posix() for path in EXAMPLE.rglob("*.md"))))
    example.write(name, data.draw(mutated(example.read(name))))
    assert_all_pages_render(folder)


def assert_all_pages_render(folder):
    """As under `serve`, where errors do not stop the pages."""

    record = record_of(Location(folder), History(), Options(no_reports=True))
    site = Publication(Context(analyse(Location(folder)), History()), record, print)
    assert all(Html(str, {}).page(entry.make()) for group in site.groups for entry in (*group.listed, *group.unlisted))
    assert "results.json" in dict(site.files())


@settings(max_examples=40)
@given(st.randoms(), st.booleans(), st.integers(2, 6), st.sampled_from([None, "'", '"']), st.integers(20, 200))
def test_layout_alone_never_changes_a_score(tmp_path_factory, random, flow, indent, quotes, width):
    def shuffled(value):
        return (
            {key: shuffled(value[key]) for key in random.sample(list(value), len(value))}
            if isinstance(value, dict)
            else value
        )

    yaml, project = YAML(typ="safe", pure=True), Project(tmp_path_factory.mktemp("rams"))
    yaml.default_flow_style, yaml.default_style, yaml.width = flow, quotes, width
    yaml.sort_base_mapping_type_on_output = False
    yaml.indent(mapping=indent)
    yaml.dump(shuffled(yaml.load(TUB.split("---\n")[1])), project.folder / "gate.md")
    project.write("gate.md", f"---\n{project.read('gate.md')}---\n{RATIONALES}")
    assert (project.rules(), project.tub()["score"]) == ([], SCORE)


@pytest.mark.parametrize("value", ["hello", {"evidence": {"a": "nowhere"}}, [1]])
def test_users_own_keys_change_nothing_wherever_they_stand(example, value):
    in_event_trees = ("steps", "sequences", "when", "outcomes")

    def marked(node, key):
        if isinstance(node, list):
            return [marked(each, None) for each in node]
        if not isinstance(node, dict):
            return node
        keys_are_names = key in ("items", "gates", "events", "common_cause", "accept", *in_event_trees)
        return {
            **{name: marked(each, name) for name, each in node.items()},
            **({} if keys_are_names else {"x_own": value}),
        }

    shutil.rmtree(example.folder / "approvals")  # those cover own keys too
    before = example.json("score"), example.json("tree"), example.rules()
    for path in example.folder.rglob("*.md"):
        _, head, body = path.read_text(encoding="utf-8").split("---\n", 2)
        path.write_text(f"---\n{json.dumps(marked(YAML(typ='base').load(head), None))}\n---\n{body}", encoding="utf-8")
    assert (example.json("score"), example.json("tree"), example.rules()) == before
    example.build("--no-reports")
    for command in ("export", example.folder, "-o", example.folder.with_name("book.xlsx")), ("measure", example.folder):
        run(*command)
