"""The files and the problems that an import has gathered so far."""

from dataclasses import dataclass, field
from pathlib import Path

from ramsfile.authoring.importing.sheets import has_errors
from ramsfile.base.problems import Problem


@dataclass
class Draft:
    root: Path
    problems: list[Problem]
    files: dict[str, bytes] = field(default_factory=dict)
    """By their name under `root`."""

    @property
    def failed(self) -> bool:
        return has_errors(self.problems)

    def add_new_file(self, name: str, text: str) -> None:
        """If the name is taken, the file gets a number after it."""
        stem = name.removesuffix(".md")
        number = 1
        while (self.root / name).exists() or name in self.files:
            number += 1
            name = f"{stem}-{number}.md"
        self.files[name] = text.encode()
