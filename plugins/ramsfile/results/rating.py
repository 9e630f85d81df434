"""A TUB's score and Q, or the reasons why it has none."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from ramsfile.base.problems import Problem, in_doubt
from ramsfile.checks import answers, figures, outcomes
from ramsfile.methods import topaas
from ramsfile.model.assessments import Assessment
from ramsfile.model.fingerprints import Meaning, meaning_of
from ramsfile.model.library import Library
from ramsfile.model.opinions import Opinions, second_opinions


@dataclass(frozen=True, eq=False)
class Rating:
    tub: Assessment
    library: Library
    values: Mapping[str, Fraction] | None
    score: Fraction | None
    q: float | None
    opinions: Opinions
    problems: tuple[Problem, ...]

    @cached_property
    def meaning(self) -> Meaning:
        return meaning_of(self.tub, self.library, self.q, self.opinions.growth_file)


def rate(tub: Assessment, library: Library) -> Rating:
    """Runs only the checks that can cost a TUB its number, so the history can afford it for each commit."""
    by_test = tub.quantified_by == "demonstration"
    skips_questionnaire = by_test and len(tub.answers) < len(tub.method.aspects)
    problems = [
        *(found for document in tub.lineage for found in document.problems),
        *(found for document in tub.lineage for found in library.clashes.get(document.id.casefold(), ())),
        *tub.problems,
        *answers.check_entries(tub),
        *(() if skips_questionnaire else answers.check_column(tub)),
        *answers.check_complete(tub, library.is_draft(tub.document)),
        *figures.contradictions(tub),
    ]
    unreadable = any(not document.readable for document in tub.lineage)
    doubtful = library.in_doubt or unreadable or in_doubt(problems)
    values = None if doubtful or skips_questionnaire else topaas.values_of(tub.method, tub.answers)
    score = None if values is None else topaas.total(values.values())
    q = None if score is None else topaas.q_of(score)
    opinions = second_opinions(tub, q, library.source)
    problems += opinions.problems
    if not doubtful and tub.quantified_by != "topaas":
        refusals = list(outcomes.check_quantification(tub, opinions))
        problems += refusals
        doubtful, q = bool(refusals), opinions.figure(tub.quantified_by)
    if doubtful:
        return Rating(tub, library, None, None, None, Opinions({}, growth_file=opinions.growth_file), tuple(problems))
    return Rating(tub, library, values, score, q, opinions, tuple(problems))
