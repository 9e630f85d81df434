"""`dev.py` sets up only what is missing or outdated. The environments here are real, but nothing is installed."""

import json
import shutil
import subprocess
import venv
from pathlib import Path

import pytest

import dev

CREATE, PACKAGE, WITH_TOOLS = "create", ".", ".[dev]"


class Checkout:
    """A folder with the project's pyproject.toml, which notes what `dev.py` would do in it."""

    def __init__(self, root, monkeypatch):
        self.root = root
        self.steps = []
        self.pip_fails = False
        root.mkdir()
        shutil.copy(dev.ROOT / "pyproject.toml", root)
        monkeypatch.setattr(venv, "create", self._create)
        monkeypatch.setattr(dev.Environment, "run", self._run)

    def _create(self, folder, clear, with_pip):
        self.steps.append(CREATE)
        venv.EnvBuilder(clear=clear, with_pip=False).create(folder)

    def _run(self, *command):
        if "install" in command:
            self.steps.append(command[-1])
            if self.pip_fails:
                raise SystemExit(1)

    @property
    def environment(self):
        return dev.Environment(self.root)

    @property
    def python(self):
        return Path(shutil.which("python", path=self.environment.scripts))

    def set_up(self, with_dev_tools=True):
        self.steps = []
        self.environment.set_up(with_dev_tools)
        return self.steps

    def edit(self, old, new):
        file = self.root / "pyproject.toml"
        text = file.read_text(encoding="utf-8")
        assert old in text
        file.write_text(text.replace(old, new, 1), encoding="utf-8")


@pytest.fixture
def fresh(tmp_path, monkeypatch):
    return Checkout(tmp_path / "checkout", monkeypatch)


@pytest.fixture
def ready(fresh):
    fresh.set_up()
    return fresh


def test_the_first_use_sets_up_and_the_second_does_nothing(fresh):
    assert fresh.set_up() == [CREATE, WITH_TOOLS]
    assert fresh.set_up() == []
    assert fresh.set_up(with_dev_tools=False) == []


def test_the_dev_tools_are_added_while_a_program_runs_from_the_environment(fresh):
    assert fresh.set_up(with_dev_tools=False) == [CREATE, PACKAGE]
    with subprocess.Popen([fresh.python, "-c", "import sys; sys.stdin.read()"], stdin=subprocess.PIPE) as running:
        assert fresh.set_up() == [WITH_TOOLS]
        assert running.poll() is None


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("dependencies = [", 'dependencies = ["attrs",'),
        ('\nversion = "', '\nversion = "1'),
        ("[project.scripts]", '[project.scripts]\nother = "ramsfile:load"'),
        ('"mkdocs.plugins"', '"other.plugins"'),
        ("packages = [", 'packages = ["plugins/other",'),
    ],
)
def test_a_change_that_bears_on_the_package_installs_it_again(ready, old, new):
    ready.edit(old, new)
    assert ready.set_up(with_dev_tools=False) == [PACKAGE]
    assert ready.set_up() == [WITH_TOOLS]
    assert ready.set_up() == []


def test_a_new_dev_tool_is_installed_only_for_a_task_that_needs_the_tools(ready):
    ready.edit("dev = [", 'dev = ["attrs",')
    assert ready.set_up(with_dev_tools=False) == []
    assert ready.set_up() == [WITH_TOOLS]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("line-length = ", "line-length = 1"),
        ('description = "', 'description = "New: '),
        ("dependencies = [", "dependencies = [  # a comment"),
        ("layers = [", 'layers = ["new",'),
    ],
)
def test_other_changes_install_nothing(ready, old, new):
    ready.edit(old, new)
    assert ready.set_up() == []


def test_a_moved_environment_is_made_anew(ready):
    ready.root = ready.root.rename(ready.root.with_name("moved"))
    (ready.environment.scripts / "stale").touch()
    assert ready.set_up() == [CREATE, WITH_TOOLS]
    assert not (ready.environment.scripts / "stale").exists()
    assert ready.set_up() == []


def test_an_environment_whose_python_is_gone_is_made_anew(ready):
    ready.python.unlink()
    assert ready.set_up() == [CREATE, WITH_TOOLS]


def test_an_environment_without_its_configuration_is_made_anew(ready):
    (ready.environment.folder / "pyvenv.cfg").unlink()
    assert ready.set_up() == [CREATE, WITH_TOOLS]


def test_an_environment_whose_python_was_upgraded_is_made_anew(ready):
    record = json.loads(ready.environment.record.read_bytes())
    folder, _version = record["identity"]
    ready.environment.record.write_text(json.dumps({**record, "identity": [folder, "(3, 1)"]}))
    assert ready.set_up() == [CREATE, WITH_TOOLS]


@pytest.mark.parametrize("record", [None, "", "{}"])
def test_an_environment_with_no_sound_record_is_kept(fresh, record):
    venv.EnvBuilder().create(fresh.environment.folder)
    if record is not None:
        fresh.environment.record.write_text(record)
    assert fresh.set_up() == [WITH_TOOLS]


def test_a_failed_installation_is_done_again_even_when_the_change_is_undone(ready):
    ready.edit("dependencies = [", 'dependencies = ["attrs",')
    ready.pip_fails = True
    with pytest.raises(SystemExit):
        ready.set_up()
    ready.edit('"attrs",', "")
    ready.pip_fails = False
    assert ready.set_up() == [WITH_TOOLS]
