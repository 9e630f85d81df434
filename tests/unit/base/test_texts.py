import re
from datetime import date
from fractions import Fraction
from string import Formatter

import pytest

from ramsfile.base.problems import rules
from ramsfile.base.resources import PACKAGE, method_data
from ramsfile.base.texts import Language, Probability, catalogue
from ramsfile.methods.opinions.digrel import taxonomy_values
from ramsfile.methods.questionnaire import questionnaire

NAMES = sorted(path.stem for path in (PACKAGE / "texts").glob("*.toml"))
SOURCE = "\n".join(path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py"))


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
        assert english == dutch, key
        assert text["en"] != text["nl"] or len(text["en"].split()) < 4, key


def test_each_key_in_the_code_is_in_the_catalogue():
    used = set(re.findall(rf'"((?:{"|".join(NAMES)})\.[\w.-]+)"', SOURCE))
    used |= {f"pages.label.{key}" for key in re.findall(r'ctx\.(?:label|left|right)\("([\w-]+)"', SOURCE)}
    used |= {f"pages.badge.{key}" for key in re.findall(r'\.badge\("([\w-]+)"', SOURCE)}
    assert {key for key in used if not key.endswith((".js", ".css", ".json"))} <= ALL.keys()


def test_each_problem_in_the_code_has_a_message_and_each_rule_is_used():
    keys = re.findall(r'(?:problem|RefusalError|report|reject|refuse)\(\s*(?:[\w.]+,\s*)?"([\w.-]+)"', SOURCE)
    assert len(keys) > 150
    for key in keys:
        assert f"rules.{key if '.' in key else key + '.message'}" in ALL, key
    assert [rule for rule in rules() if f'"{rule}' not in SOURCE] == []


def test_each_field_slot_condition_and_class_has_a_label():
    for aspect in questionnaire().aspects.values():
        assert {f"fields.{name}" for name in aspect.fields} <= ALL.keys()
        assert {f"fields.evidence.{name}" for name in aspect.slots} <= ALL.keys()
        assert {
            f"fields.when.{field}-{test}" for need in aspect.needs for field, test in need.when.items()
        } <= ALL.keys()
    assert {
        f"opinions.{field}.{value}" for field, values in taxonomy_values().items() for value in values
    } <= ALL.keys()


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
