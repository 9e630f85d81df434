"""The formulas by which a spreadsheet program marks the cells that the chosen answers need.

Each holds for the whole column of entries, and finds the other cells of a TUB by the names in their rows. The marks
therefore stay right when rows are added, copied or sorted.
"""

from collections.abc import Iterable, Iterator

from ramsfile.base.texts import Language
from ramsfile.methods.questionnaire import UNKNOWN, Aspect, Need, Questionnaire
from ramsfile.outputs.workbook_words import ANSWER, RATIONALE, Term, aspect_name, term_in, tub_vocabulary

# Formulas are written for the first row under the headings. A has the TUB, B the aspect, C the item, D the entry.
IS_EMPTY = 'TRIM($D2)=""'


class NeedFormulas:
    """`last_row` is how far they look."""

    def __init__(self, t: Language, method: Questionnaire, last_row: int) -> None:
        self._t = t
        self._method = method
        self._tubs, self._aspects, self._items, self._entries = (f"${each}$2:${each}${last_row}" for each in "ABCD")

    def all(self) -> Iterator[str]:
        """A cell is needed if any of them is true for it."""
        aspects = self._method.aspects.values()
        yield f"$C2={_quoted(self._term(next(iter(aspects)), ANSWER).label)}"
        for aspect in aspects:
            known = [name for name in aspect.answers if name != UNKNOWN]
            yield self._formula(aspect, [RATIONALE], [self._has_answer(aspect, known)])
            for need in aspect.needs:
                yield self._for_need(aspect, need)

    def _for_need(self, aspect: Aspect, need: Need) -> str:
        tests = [self._has_answer(aspect, need.answers)]
        tests += [self._passes(aspect, field, test) for field, test in need.when.items()]
        return self._formula(aspect, _items_of(aspect, need), tests)

    def _formula(self, aspect: Aspect, items: Iterable[str], tests: Iterable[str]) -> str:
        is_item = ",".join(f"$C2={_quoted(self._term(aspect, item).label)}" for item in items)
        is_row = f"AND($B2={_quoted(aspect_name(self._t, aspect))},OR({is_item}))"
        # IF, unlike AND, spares all other rows the search.
        return f"IF({is_row},AND({','.join(tests)}),FALSE)"

    def _has_answer(self, aspect: Aspect, answers: Iterable[str]) -> str:
        term = self._term(aspect, ANSWER)
        row = f"{self._tubs},$A2,{self._aspects},$B2,{self._items},{_quoted(term.label)}"
        counts = [f"COUNTIFS({row},{self._entries},{_quoted(term.shown(name))})" for name in answers]
        return f"{'+'.join(counts)}>0"

    def _passes(self, aspect: Aspect, field: str, test: str) -> str:
        """For a `when` of `schema/topaas.yaml`."""
        row = f"({self._tubs}=$A2)*({self._aspects}=$B2)"
        term = self._term(aspect, field)
        if field == "cots":
            row = f"({self._tubs}=$A2)"
            term = term_in(self._t, tub_vocabulary(), field)
        count = f"SUMPRODUCT({row}*({self._items}={_quoted(term.label)})*{self._entry_test(term, test)})"
        if test in ("absent", "false"):
            return f"{count}=0"
        return f"{count}>0"

    def _entry_test(self, term: Term, test: str) -> str:
        """For "absent" and "false" it is the opposite, since an empty cell passes those."""
        entries = f"TRIM({self._entries})"
        if test in ("given", "absent"):
            return f'({entries}<>"")'
        if test == "number":
            return f"ISNUMBER(-LEFT({entries},1))"
        if test == "unlisted":
            listed = "|".join(["", "", *self._method.lines_per_function_point, ""]).lower()
            return f'ISERROR(FIND("|"&LOWER({entries})&"|",{_quoted(listed)}))'
        value = "true" if test == "false" else test
        return f"(LOWER({entries})={_quoted(term.shown(value).lower())})"

    def _term(self, aspect: Aspect, item: str) -> Term:
        return term_in(self._t, tub_vocabulary(aspect.key), item)


def _items_of(aspect: Aspect, need: Need) -> list[str]:
    if need.is_evidence or aspect.fields[need.name].type != "ratings":
        return [need.key]
    return [f"{need.name}.{part}" for part in aspect.fields[need.name].parts]


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'
