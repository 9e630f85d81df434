from datetime import date
from fractions import Fraction
from string import Formatter

import pytest

from ramsfile.base.resources import PACKAGE, method_data
from ramsfile.base.texts import Language, Probability, catalogue

NAMES = sorted(path.stem for path in (PACKAGE / "texts").glob("*.toml"))


def texts(table, path):
    if isinstance(table, dict):
        if "en" in table or "nl" in table:
            yield path, table
        for key, value in table.items():
            yield from texts(value, f"{path}.{key}")


ALL = dict(text for name in NAMES for text in texts(catalogue(name), name))


def test_each_text_has_a_dutch_form_with_the_same_values():
    every = ALL | dict(texts(method_data("topaas.yaml"), "topaas"))
    assert len(every) > 900
    for key, text in every.items():
        assert text.get("en") and text.get("nl"), key
        english, dutch = ({name for _, name, _, _ in Formatter().parse(text[code]) if name} for code in ("en", "nl"))
        if key.startswith("help.click."):
            english -= {"number_type", "name"} - dutch  # click fills those in with English words
        assert english == dutch, key
        assert text["en"] != text["nl"] or sum(word[0].isalpha() for word in text["en"].split()) < 4, key


@pytest.mark.parametrize(
    ("value", "english", "dutch"),
    [
        (Fraction(-17, 6), "−2⅚", "−2⅚"),
        (Fraction(1, 2), "½", "½"),
        (12000, "12,000", "12.000"),
        (0.0463, "0.0463", "0,0463"),
        (Probability(1e-4), "10⁻⁴", "10⁻⁴"),
        (Probability(1.0004e-4), "1.00·10⁻⁴", "1,00·10⁻⁴"),
        (Probability(7.197e-4), "7.20·10⁻⁴", "7,20·10⁻⁴"),
        (Probability(0), "0", "0"),
        (Probability(1), "1", "1"),
        (date(2026, 3, 2), "2 March 2026", "2 maart 2026"),
    ],
)
def test_values_are_shown_as_the_language_writes_them(value, english, dutch):
    assert (Language("en").show(value), Language("nl").show(value)) == (english, dutch)


def test_a_share_is_never_rounded_to_all_or_none():
    assert [Language().percent(share) for share in (0, 1e-9, 0.5, 0.99999, 1)] == [
        "0.0%",
        "<0.1%",
        "50.0%",
        ">99.9%",
        "100.0%",
    ]
