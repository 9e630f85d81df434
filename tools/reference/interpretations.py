"""The page on where we add to the guide, or had to choose."""

from ramsfile.base.texts import Language
from ramsfile.pages.interpretations import BEARS_ON, CHOICES, SUBJECTS
from tools.markdown import page, table

_INTRODUCTION = "Where we add to the TOPAAS guide, or had to choose. A report lists those that bear on its RAMS file."


def interpretations_page() -> str:
    t = Language()
    rows = [[t(SUBJECTS[name]), t(CHOICES[name])] for name in BEARS_ON]
    return page(
        "Interpretations", "texts/background.toml", _INTRODUCTION, table(["Subject", "What ramsfile does"], rows)
    )
