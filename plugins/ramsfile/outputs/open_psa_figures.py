"""The figures of an export as Open-PSA expressions. The point value of each is the figure that we use."""

import math
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import chain
from xml.etree.ElementTree import Element, SubElement

from ramsfile.methods.amounts import as_probability
from ramsfile.methods.expressions import (
    BETAS,
    TIME,
    UNAVAILABILITY,
    Expression,
    Term,
    expressions_in,
    is_random,
    value_of,
)
from ramsfile.methods.trees.events import unavailability
from ramsfile.methods.variation.laws import DEVIATIONS_TO_LEVEL
from ramsfile.methods.variation.operations import FAILURE_MODELS
from ramsfile.model.trees.forest import SOFTWARE_ROLES, Forest
from ramsfile.results.analysis import Analysis

# SCRAM refuses a lognormal probability that passes 1 within this many standard deviations.
_DEVIATIONS_CHECKED = 3
_DEEPEST_NESTING = 8


class Figures:
    """With `deviates` the figures keep their uncertainty. With `over_time` they follow the mission time."""

    def __init__(self, forest: Forest, deviates: bool, over_time: bool) -> None:
        self._deviates = deviates
        self._over_time = over_time
        self._translated: dict[Expression, Term] = {}
        self.totals: Mapping[str, Term] = {name: self.translated(forest.law_of(name)) for name in forest.figures}
        """Before a common-cause group takes its share."""
        self.of_events: Mapping[str, Term] = forest.probabilities(self.totals)
        self._wanted: list[tuple[Element, Term]] = []

    def translated(self, term: Term) -> Term:
        """A probability, in what Open-PSA has."""
        if not isinstance(term, Expression):
            return term
        for expression in expressions_in([term]):
            if expression not in self._translated:
                self._translated[expression] = self._translate(expression)
        return _held(self._translated[term])

    def _translate(self, expression: Expression) -> Term:
        follows_time = expression.is_timed and self._over_time
        if not follows_time and not (expression.is_random and self._deviates):
            return expression.value
        arguments = [self._translated[each] if isinstance(each, Expression) else each for each in expression.arguments]
        if expression.tag == BETAS:
            return _beta(expression)
        if expression.tag == UNAVAILABILITY:
            return _tested(expression.value, follows_time, *arguments)
        return replace(expression, arguments=tuple(arguments))

    def add(self, parent: Element, term: Term) -> None:
        """It is written by `finish`, once it is known what the figures share."""
        self._wanted.append((parent, term))

    def finish(self, data: Element, xml_name: Callable[[str], str]) -> None:
        """What several figures share becomes a parameter in `data`, and so is drawn once in a trial."""
        parameters = _parameters([term for _, term in self._wanted])
        names = {each: xml_name(f"parameter {number}") for number, each in enumerate(parameters, start=1)}
        for parent, term in self._wanted:
            _add_term(parent, _held(term), names)
        for expression, name in names.items():
            _add_operation(SubElement(data, "define-parameter", name=name), expression, names)


def states_uncertainty(analysis: Analysis) -> bool:
    """Whether its documents have an error factor or a deviate. Only then does an export have those of the TUBs too."""
    forest = analysis.forest
    dossier = analysis.library.documents.dossier
    laws: list[Term] = [law for name, law in forest.laws.items() if forest.nodes[name].role not in SOFTWARE_ROLES]
    laws += chain.from_iterable(forest.factor_laws.values())
    laws += [tree.frequency_law for tree in forest.event_trees]
    return any(map(is_random, laws)) or (dossier is not None and dossier.tub_error_factor is not None)


def _held(term: Term) -> Term:
    """Within 0 and 1, unless another tool can see that it stays so."""
    if not isinstance(term, Expression) or _stays_a_probability(term):
        return term
    held: Term = as_probability(term)
    return held


def _stays_a_probability(expression: Expression) -> bool:
    match expression.tag, expression.arguments:
        case "lognormal-deviate", [float(mean), float(error_factor), float(level)] if error_factor > 0:
            sigma = math.log(error_factor) / DEVIATIONS_TO_LEVEL
            return level >= 0.95 and mean * math.exp(_DEVIATIONS_CHECKED * sigma) < 1
        case "min", [Expression(tag="max", arguments=[_, 0.0]), 1.0]:
            return True
    return expression.tag == "beta-deviate" or (expression.tag, len(expression.arguments)) in FAILURE_MODELS


def _beta(mixture: Expression) -> Term:
    """Another tool takes a deviate's mean for its point value. So a Q that is a bound stays a plain figure."""
    _, alpha, beta, *others = map(value_of, mixture.arguments)
    if others or not math.isclose(alpha / (alpha + beta), mixture.value):
        return mixture.value
    return replace(mixture, tag="beta-deviate", arguments=(alpha, beta))


def _tested(mean: float, follows_time: bool, rate: Term, interval: Term, repair_time: Term, first_test: Term) -> Term:
    if not follows_time:
        return _with_mean(rate, mean)
    under_repair = unavailability(value_of(rate), None, value_of(repair_time))
    arguments = (rate, interval, first_test, Expression(TIME, (), 0.0, is_timed=True))
    between_tests = Expression("periodic-test", arguments, max(mean - under_repair, 0.0), is_timed=True)
    if not under_repair:
        return between_tests
    return between_tests + _with_mean(rate, under_repair)


def _with_mean(rate: Term, mean: float) -> Term:
    """An exponential over the hours that give this mean. For a small probability, that has the same spread too."""
    if not isinstance(rate, Expression) or mean >= 1:
        return mean
    hours = -math.log1p(-mean) / rate.value
    return Expression("exponential", (rate, hours), mean, is_random=True)


def _parameters(terms: list[Term]) -> list[Expression]:
    """Those that are used more than once, and enough others to keep the nesting shallow."""
    expressions = list(expressions_in(terms))
    uses = Counter(terms)
    for expression in expressions:
        uses.update(expression.arguments)
    depths: dict[Term, int] = {}
    found = []
    for expression in expressions:
        depth = 1 + max((depths.get(each, 0) for each in expression.arguments), default=0)
        if expression.arguments and (uses[expression] > 1 or depth > _DEEPEST_NESTING):
            found.append(expression)
        else:
            depths[expression] = depth
    return found


def _add_term(parent: Element, term: Term, names: Mapping[Expression, str]) -> None:
    if not isinstance(term, Expression):
        SubElement(parent, "float", value=repr(float(term)))
    elif term in names:
        SubElement(parent, "parameter", name=names[term])
    else:
        _add_operation(parent, term, names)


def _add_operation(parent: Element, expression: Expression, names: Mapping[Expression, str]) -> None:
    element = SubElement(parent, expression.tag)
    for argument in expression.arguments:
        _add_term(element, argument, names)
