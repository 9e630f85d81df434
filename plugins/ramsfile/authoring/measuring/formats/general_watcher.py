"""Notes where each decision that lizard meets belongs, since lizard drops those outside its functions."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ramsfile.authoring.measuring.obstacles import unreadable
from ramsfile.authoring.measuring.passages import Passage
from ramsfile.authoring.measuring.units import Count, Unit
from ramsfile.base.problems import Place

NO_MEMBER = 0
WITH_PREPROCESSOR = ("cpp", "objectivec", "csharp")
WITH_CLASSES = (*WITH_PREPROCESSOR, "java")
# lizard gives the first decision after a function of these languages to that function.
_ENDS_FUNCTIONS_LATE = ("r",)

_MACRO = re.compile(r"#\s*define\s+(\w+)(.*)", re.DOTALL)
_CONTAINERS = ("class", "struct", "namespace", "interface", "record", "extern")


class _Members:
    """Follows the braces, to tell which member of a class a token belongs to."""

    def __init__(self) -> None:
        self.start = NO_MEMBER
        """The first line of the member that the last token belongs to."""
        self._containers = 0
        self._depth = 0
        self._opens_container = False
        self._has_ended = True

    def note(self, token: str, line: int) -> None:
        if self._has_ended:
            self.start = line if self._containers else NO_MEMBER
            self._opens_container = False
        self._note_braces(token)
        if token in _CONTAINERS:
            self._opens_container = True
        elif token in ("(", "="):
            self._opens_container = False
        self._has_ended = self._depth == 0 and token in ("{", "}", ";")

    def _note_braces(self, token: str) -> None:
        if token == "{" and self._depth == 0 and self._opens_container:
            self._containers += 1
        elif token == "{":
            self._depth += 1
        elif token == "}" and self._depth:
            self._depth -= 1
        elif token == "}":
            self._containers -= 1


class Watcher:
    """Stands before and after lizard's own steps, and notes where each decision goes."""

    def __init__(self, source: Passage, language: str) -> None:
        self._source = source
        self._language = language
        self._members = _Members()
        self._context: Any = None
        self._decisions: defaultdict[Any, Counter[int]] = defaultdict(Counter)
        """By lizard's function, and then by member."""
        self._is_in_directive = False
        self._has_finished = False
        self.lines_of_member: defaultdict[int, set[int]] = defaultdict(set)
        self.macros: list[Unit] = []

    def before(self, tokens: Iterable[str], reader: Any) -> Iterator[str]:
        self._listen_to(reader.context)
        if self._language == "csharp":
            reader.conditions.add("foreach")
        if self._source.file.endswith(".c"):
            # lizard reads C as C++, in which this name is a keyword.
            reader.conditions.discard("catch")
        return self._with_directives_noted(tokens, reader)

    def _listen_to(self, context: Any) -> None:
        self._context = context
        add_condition = context.add_condition

        def note_and_add(inc: int = 1) -> None:
            if not self._is_in_directive:
                self._decisions[context.current_function][self._members.start] += inc
            add_condition(inc)

        context.add_condition = note_and_add

    def _with_directives_noted(self, tokens: Iterable[str], reader: Any) -> Iterator[str]:
        line = 1
        for token in tokens:
            self._is_in_directive = self._language in WITH_PREPROCESSOR and token.startswith("#")
            if self._is_in_directive:
                self._note_macro(token, line, reader)
            line += token.count("\n")
            yield token
        self._is_in_directive = False

    def _note_macro(self, directive: str, line: int, reader: Any) -> None:
        macro = _MACRO.match(directive)
        if macro is None:
            return
        decisions = sum(token in reader.conditions for token in reader.generate_tokens(macro[2].replace("#", " ")))
        if decisions:
            self.macros.append(Unit(macro[1], line, Count(directive.count("\n") + 1, decisions)))

    def after(self, tokens: Iterable[str], reader: Any) -> Iterator[str]:
        for token in tokens:
            if self._language in WITH_CLASSES:
                self._members.note(token, reader.context.current_line)
                self.lines_of_member[self._members.start].add(reader.context.current_line)
            yield token
            if token == "}" and self._language in _ENDS_FUNCTIONS_LATE:
                yield ";"
        self._has_finished = True

    def check_finished(self) -> None:
        if not self._has_finished:
            place = Place(self._source.file, max(1, self._context.current_line))
            raise unreadable("measuring.cause.counter-stopped", place)
        if self._context.stacked_functions:
            unclosed = self._context.current_function
            place = Place(self._source.file, max(1, unclosed.start_line))
            raise unreadable("measuring.cause.unclosed", place, opening=unclosed.name)

    def decisions_outside(self, functions: Sequence[Any]) -> Counter[int]:
        """The decisions that are in none of these functions, by the first line of their member."""
        listed = set(functions)
        outside: Counter[int] = Counter()
        for function, by_member in self._decisions.items():
            if function not in listed:
                outside.update(by_member)
        return outside
