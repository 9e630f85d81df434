import pytest

from ramsfile.base.problems import Place, RefusalError
from ramsfile.model.source_code import files_named
from ramsfile.reading.git import Git
from ramsfile.reading.locate import Location
from ramsfile.reading.revisions import Objects, Revision, Snapshot

FILES = [
    "src/a.st",
    "src/b.c",
    "src/Main [OB1].scl",
    "src/deep/er/c.st",
    "src/.hidden.st",
    "src/build/out.st",
    "top.st",
]


@pytest.fixture(params=["working tree", "revision"])
def source(request, project):
    for name in FILES:
        project.write(name, name)
    project.write(".gitignore", "build/\n").start_history()
    with Git(project.folder) as git:
        revision = Revision(Objects(git), Snapshot().after(git.files("HEAD")), "")
        yield revision if request.param == "revision" else Location(project.folder).source()


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("src/a.st", ["src/a.st"]),
        ("src/Main [OB1].scl", ["src/Main [OB1].scl"]),
        ("src", ["src/Main [OB1].scl", "src/a.st", "src/b.c", "src/deep/er/c.st"]),
        ("src\\*.st", ["src/a.st"]),
        ("src/[ab].*", ["src/a.st", "src/b.c"]),
        ("src/d*", ["src/deep/er/c.st"]),
        ("**/*.st", ["src/a.st", "src/deep/er/c.st", "top.st"]),
    ],
)
def test_files_folders_and_patterns(source, written, expected):
    assert files_named(source, written, Place("gate.md")) == expected


@pytest.mark.parametrize(
    ("written", "rule"),
    [
        ("src/*.ST", "missing-file"),
        ("source/*.st", "missing-file"),
        ("../*.st", "file-outside"),
        ("/*", "file-outside"),
    ],
)
def test_what_names_no_file_is_refused(source, written, rule):
    with pytest.raises(RefusalError) as raised:
        files_named(source, written, Place("gate.md"))
    assert raised.value.problem.rule == rule
