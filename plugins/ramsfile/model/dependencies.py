"""The dossier's dependency matrices, held against the questionnaire."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ramsfile.base.problems import Problem, RefusalError, suggestion
from ramsfile.base.words import fold
from ramsfile.documents.dossier import Dossier
from ramsfile.methods.opinions.dependencies import Matrix
from ramsfile.methods.questionnaire import Aspect, Questionnaire
from ramsfile.reading.converters import spellings
from ramsfile.reading.field_paths import FieldPath


@dataclass(frozen=True)
class Dependencies:
    matrices: Sequence[Matrix] = ()
    """One for each entry of the dossier. None at all if one of those has a fault: the sum would then be another."""
    problems: Sequence[Problem] = ()


def dependencies_of(dossier: Dossier | None, method: Questionnaire) -> Dependencies:
    if dossier is None or dossier.has_rejected("dependencies"):
        return Dependencies()
    matrices = []
    problems = []
    for index in range(len(dossier.dependencies)):
        try:
            matrices.append(_matrix(dossier, index, method))
        except RefusalError as refusal:
            problems.append(refusal.problem.about(dossier.id))
    if problems:
        return Dependencies(problems=problems)
    return Dependencies(matrices)


def _matrix(dossier: Dossier, index: int, method: Questionnaire) -> Matrix:
    entry = dossier.dependencies[index]
    first, second = entry.aspects
    if first == second:
        raise RefusalError("invalid-dependency.same", dossier.place("dependencies", index, "aspects"), aspect=first)
    cells: dict[tuple[str, str], Fraction] = {}
    for row, values in entry.values.items():
        path = ("dependencies", index, "values", row)
        given = _answer(dossier, path, method.aspects[first])
        for column, value in values.items():
            pair = given, _answer(dossier, (*path, column), method.aspects[second])
            if pair in cells:
                raise RefusalError("invalid-dependency.twice", dossier.place(*path, column), pair=pair)
            cells[pair] = Fraction(value)
    if not cells:
        raise RefusalError("invalid-dependency.empty", dossier.place("dependencies", index, "values"))
    return Matrix(first, second, cells)


def _answer(dossier: Dossier, path: FieldPath, aspect: Aspect) -> str:
    """The answer that the key at `path` names."""
    written = str(path[-1])
    name: str | None = spellings(aspect.answers).get(fold(written))
    if name is None:
        names = list(aspect.answers)
        hint = suggestion(written, names)
        place = dossier.place(*path)
        raise RefusalError("invalid-dependency.answer", place, name=written, aspect=aspect.key, hint=hint, names=names)
    return name
