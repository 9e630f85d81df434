"""Sets up a virtual environment on first use, then builds, tests or lints.

python dev.py build       the manual and the example's site, PDF and DOCX, in site/
python dev.py test        the tests; further arguments go to pytest
python dev.py lint        ruff, mypy and the import rules
python dev.py generate    the files that derive from schema/ and from the code
python dev.py benchmark   the benchmarks; add --help for their names
"""

# So that a Python that is too old gets as far as the message that says so.
from __future__ import annotations

import hashlib
import json
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
OLDEST_PYTHON = (3, 11)
TASKS = {
    "build": [["python", "-m", "ramsfile", "build"]],
    "test": [["python", "-m", "pytest", "--numprocesses=auto"]],
    "lint": [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports", "--no-cache"]],
    "generate": [["python", "-m", "tools.generate"]],
    "benchmark": [["python", "-m", "tests.benchmarks"]],
}
# The keys under [project] in pyproject.toml that an installation depends on.
INSTALLED_KEYS = ("name", "version", "requires-python", "dependencies", "scripts", "gui-scripts", "entry-points")
# Prints nothing if the environment is so damaged that its Python takes itself for the system's.
PRINT_VERSION = "import sys; print(sys.version_info[:2] if sys.prefix != sys.base_prefix else '')"


class Environment:
    """A checkout's `.venv`. It keeps a record of where and how it was set up, and of what is installed in it."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.folder = root / ".venv"
        self.scripts = self.folder / ("Scripts" if os.name == "nt" else "bin")
        self.record = self.folder / "installed.json"

    def run(self, program: str, *arguments: str) -> None:
        """Run one of the environment's programs, and stop if it fails."""
        path = f"{self.scripts}{os.pathsep}{os.environ.get('PATH', '')}"
        command = [str(self.scripts / program), *arguments]
        status = subprocess.call(command, cwd=self.root, env={**os.environ, "PATH": path})
        if status:
            sys.exit(status)

    def set_up(self, with_dev_tools: bool) -> None:
        """Do only what is missing or outdated, since programs may be running from the environment."""
        if not self._is_sound():
            self._create()
        wanted = requirements(self.root, with_dev_tools)
        if not wanted <= set(self._recorded("installed")):
            self._install(with_dev_tools, wanted)

    def _is_sound(self) -> bool:
        identity = self._identity()
        if identity is None:
            return False
        # With no record, someone made it by hand, and it is theirs to keep.
        recorded = self._recorded("identity")
        return not recorded or recorded == identity

    def _identity(self) -> list[str] | None:
        """The folder and the Python version, which its programs and packages are tied to. None if it does not run."""
        version = self._ask_python(PRINT_VERSION)
        if not version:
            return None
        return [str(self.folder.resolve()), version]

    def _ask_python(self, code: str) -> str | None:
        """What the environment's Python prints for `code`. None if that fails."""
        try:
            done = subprocess.run([self.scripts / "python", "-c", code], capture_output=True, text=True, check=True)
        except (OSError, subprocess.CalledProcessError):
            return None
        return done.stdout.strip()

    def _create(self) -> None:
        print("Creating .venv.", file=sys.stderr)
        try:
            venv.create(self.folder.resolve(), clear=True, with_pip=True)
        except OSError as error:
            sys.exit(f"Cannot create {self.folder}: {error}. Stop what runs from it, delete it, and try again.")

    def _install(self, with_dev_tools: bool, wanted: set[str]) -> None:
        print("Installing into .venv; this can take a minute or two.", file=sys.stderr)
        # An installation that is cut short must not pass for the one before it.
        self._write_record(installed=set())
        if self._ask_python("import pip") is None:
            self.run("python", "-m", "ensurepip")
        target = ".[dev]" if with_dev_tools else "."
        self.run("python", "-m", "pip", "install", "--quiet", "--editable", target)
        self._write_record(installed=wanted)

    def _recorded(self, key: str) -> list[str]:
        try:
            return list(json.loads(self.record.read_bytes())[key])
        except (OSError, ValueError, LookupError):
            return []

    def _write_record(self, installed: set[str]) -> None:
        record = {"identity": self._identity(), "installed": sorted(installed)}
        self.record.write_text(json.dumps(record), encoding="utf-8")


def requirements(root: Path, with_dev_tools: bool) -> set[str]:
    """A digest of what the package's installation depends on, and one for the dev tools if they are wanted."""
    import tomllib  # new in Python 3.11

    settings = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))
    project = settings["project"]
    package = {
        "folder": str(root),
        "project": {key: project.get(key) for key in INSTALLED_KEYS},
        "build-system": settings["build-system"],
        "hatch": settings["tool"]["hatch"],
    }
    digests = {digest(package)}
    if with_dev_tools:
        digests.add(digest(project["optional-dependencies"]["dev"]))
    return digests


def digest(settings: object) -> str:
    """The same for equal settings, whatever the order of their keys."""
    return hashlib.sha256(json.dumps(settings, sort_keys=True).encode()).hexdigest()


def main() -> None:
    """Run the task that the command line names."""
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("ramsfile needs Python 3.11 or later.")
    if len(sys.argv) < 2 or sys.argv[1] not in TASKS:
        sys.exit(__doc__)
    task, *arguments = sys.argv[1:]
    environment = Environment(ROOT)
    environment.set_up(with_dev_tools=task != "build")
    for command in TASKS[task]:
        environment.run(*command, *arguments)


if __name__ == "__main__":
    main()
