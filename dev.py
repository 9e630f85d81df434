"""Sets up a virtual environment on first use, then builds, tests or lints.

python dev.py build       the manual and the example's site, PDF and DOCX, in site/
python dev.py test        the tests; further arguments go to pytest
python dev.py lint        ruff, mypy and the import rules
python dev.py generate    the files that derive from schema/ and from the code
python dev.py benchmark   the benchmarks; add --help for their names
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
OLDEST_PYTHON = (3, 11)
TASKS = {
    "build": [["python", "-m", "ramsfile", "build"]],
    "test": [["python", "-m", "pytest", "--numprocesses=auto"]],
    "lint": [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports", "--no-cache"]],
    "generate": [["python", "-m", "tools.generate"]],
    "benchmark": [["python", "-m", "tests.benchmarks"]],
}


def run(program: str, *arguments: str) -> None:
    environment = {**os.environ, "PATH": f"{SCRIPTS}{os.pathsep}{os.environ.get('PATH', '')}"}
    if status := subprocess.call([str(SCRIPTS / program), *arguments], cwd=ROOT, env=environment):
        sys.exit(status)


def set_up(extras: str) -> None:
    """Installs again only when the dependencies have changed."""
    stamp = ENVIRONMENT / "installed.txt"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest() + extras
    if stamp.is_file() and stamp.read_text().startswith(wanted):
        return
    print("Installing into .venv; this takes a minute or two, once.", file=sys.stderr)
    venv.create(ENVIRONMENT, with_pip=True)
    run("python", "-m", "pip", "install", "--quiet", "--editable", f".{extras}")
    stamp.write_text(wanted)


def main() -> None:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("ramsfile needs Python 3.11 or later.")
    task, *arguments = sys.argv[1:] or [""]
    if task not in TASKS:
        sys.exit(__doc__)
    set_up("" if task == "build" else "[dev]")
    for command in TASKS[task]:
        run(*command, *arguments)


if __name__ == "__main__":
    main()
