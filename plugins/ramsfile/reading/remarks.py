"""What is noticed while one file's values are given their types."""

from ramsfile.base.problems import Place, Problem, problem
from ramsfile.base.yaml_values import Mark
from ramsfile.reading.field_paths import FieldPath, aspect_of, dotted


class Remarks:
    def __init__(self, file: str) -> None:
        self.file = file
        self.problems: list[Problem] = []
        self.rejected: set[FieldPath] = set()
        """The values that were reported, and that nothing may compute with."""
        self.has_own_keys = False
        """Whether the user added keys that start with `x_`."""

    def report(self, key: str, path: FieldPath, mark: Mark, /, **values: object) -> None:
        found = problem(key, Place(self.file, *mark, keys=path), field=dotted(path), **values)
        self.problems.append(found.about(None, aspect_of(path)))

    def reject(self, key: str, path: FieldPath, mark: Mark, /, **values: object) -> None:
        """Report a value, and note that it cannot be used."""
        self.rejected.add(path)
        self.report(key, path, mark, **values)
