"""Tells whether two names mean the same organisation, or the same person."""

import re
import unicodedata
from functools import lru_cache

from ramsfile.base.words import fold

_LEGAL_FORMS = ("bv", "nv", "ltd", "gmbh", "inc")
_MORE_LEGAL_FORMS = frozenset((*_LEGAL_FORMS, "ag", "sa", "llc", "plc", "vof", "co", "corp", "limited", "b", "n", "v"))
_TITLES = frozenset(("dr", "drs", "ir", "ing", "mr", "mrs", "ms", "prof", "dhr", "mw", "mevr", "msc", "bsc", "phd"))
# Cyrillic and Greek letters that look like Latin ones.
_LOOK_ALIKES = str.maketrans(
    "АВЕКМНОРСТХІЈЅаеорсухіјѕԁԝΑΒΕΖΗΙΚΜΝΟΡΤΥΧονι", "ABEKMHOPCTXIJSaeopcyxijsdwABEZHIKMNOPTYXovi"
)
_ASIDE = re.compile(r"\(.*?\)|<.*?>|\[.*?\]")
_WORD = re.compile(r"[^\W_]+")


def same_organisation(first: str, second: str) -> bool:
    """Letter case, punctuation and legal form do not count: "Example B.V." is "example"."""
    return organisation_key(first) == organisation_key(second)


def organisation_key(name: str) -> str:
    """The same for each spelling of one organisation."""
    words = name.split()
    if len(words) > 1 and fold(words[-1]) in _LEGAL_FORMS:
        words.pop()
    return fold("".join(words))


@lru_cache(maxsize=1024)
def names_organisation(text: str, organisation: str) -> bool:
    """Whether the organisation's name stands in `text`, as in "Tester (Example Controls)"."""
    wanted = _words(organisation)
    while len(wanted) > 1 and wanted[-1] in _MORE_LEGAL_FORMS:
        wanted.pop()
    name = "".join(wanted)
    words = _words(text)
    for start in range(len(words)):
        run = ""
        for word in words[start:]:
            run += word
            if run == name:
                return True
    return False


@lru_cache(maxsize=1024)
def related_organisations(first: str, second: str) -> bool:
    """Whether one name holds the other, as "Example Controls West" holds "Example Controls B.V."."""
    return names_organisation(first, second) or names_organisation(second, first)


@lru_cache(maxsize=1024)
def same_person(first: str, second: str) -> bool:
    """Spelling, titles, the order of names, initials and an added remark in brackets do not count."""
    if not (_ASIDE.search(first) and _ASIDE.search(second)):
        first = _ASIDE.sub(" ", first).strip() or first
        second = _ASIDE.sub(" ", second).strip() or second
    first_words = _without_titles(_words(first))
    second_words = _without_titles(_words(second))
    if "".join(first_words) == "".join(second_words):
        return True
    return _differ_in_initials_only(first_words, second_words)


def _differ_in_initials_only(first: list[str], second: list[str]) -> bool:
    only_first = sorted(word for word in first if word not in second)
    only_second = sorted(word for word in second if word not in first)
    if len(only_first) != len(only_second) or len(only_first) == len(first):
        return False
    return all(map(_one_is_initial, only_first, only_second))


def _one_is_initial(first: str, second: str) -> bool:
    return first[0].isalpha() and (first == second[0] or second == first[0])


def _without_titles(words: list[str]) -> list[str]:
    return [word for word in words if word not in _TITLES] or words


def _words(name: str) -> list[str]:
    """In lower case, without accents and without characters that cannot be seen."""
    letters = unicodedata.normalize("NFKD", name).translate(_LOOK_ALIKES).casefold()
    visible = "".join(each for each in letters if unicodedata.category(each) not in ("Mn", "Cf"))
    return _WORD.findall(visible)
