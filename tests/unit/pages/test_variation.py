import pytest
from lxml import etree

from ramsfile.base.texts import Language
from ramsfile.pages.figures.over_time import time_chart
from ramsfile.results.averaging import Curve
from tests.support import docx_text, page_text, pdf_text, squeezed

YEARLY = "rate: 1e-5, test_interval: 8760"


def plant(project, name, *events, more=""):
    names = [f"{name}-{number}" for number in range(len(events))]
    entries = "".join(f"  {each}: {{{event}}}\n" for each, event in zip(names, events, strict=True))
    gates = f"gates: {{top: {{and: [{', '.join(names)}]}}}}"
    return project.write(f"{name}.md", f"---\nkind: fault-tree\ntop: top\n{more}\n{gates}\nevents:\n{entries}---\n")


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        (
            "en",
            [
                "the average is 2.40·10⁻³",
                "curve over 17,520 hours",
                "In nine trials out of ten",
                "uncertainty: pair-1.",
            ],
        ),
        ("nl", ["het gemiddelde 2,40·10⁻³", "verloop over 17.520 uur", "negen van de tien", "onzekerheid: pair-1."]),
    ],
)
def test_the_site_and_both_reports_have_the_curve_and_the_uncertainty(project, language, expected):
    project.edit("language: en", f"language: {language}", "index.md")
    site = plant(project, "pair", f"{YEARLY}, error_factor: 3", YEARLY, more="requirement: 2e-3").build()
    for text in (page_text(site / "trees/pair.html"), pdf_text(site / "report.pdf"), docx_text(site / "report.docx")):
        assert [words for words in expected if squeezed(words) not in squeezed(text)] == []


def test_figures_at_the_edges_still_get_their_page(project):
    cases = {
        "fixed": (["probability: 0.1"], "No input has an uncertainty"),
        "never": ([YEARLY, "probability: 0, error_factor: 3"], "the average is 0."),
        "always": (["probability: 1, error_factor: 1000000", "rate: 1e9, test_interval: 1e9"], "trials out of ten"),
        "narrow": (["probability: 0.1, error_factor: 1.0011"], "trials out of ten"),
        "minute": (["rate: 1e-100, test_interval: 1e-5, error_factor: 9"] * 3, "the tests repeat"),
        "prime": ([YEARLY, "rate: 1e-5, test_interval: 8761"], "do not repeat within the horizon"),
        "often": ([YEARLY, "rate: 1e-5, test_interval: 0.01"], "too many tests to follow"),
    }
    for name, (events, _) in cases.items():
        plant(project, name, *events, more="requirement: 1e-3")
    site = project.build("--no-reports")
    assert [name for name, (_, words) in cases.items() if words not in page_text(site / f"trees/{name}.html")] == []


def test_a_dense_curve_keeps_its_peak_and_stays_small():
    values = [0.1] * 50_000
    values[31_234] = 1.0
    chart = time_chart(Language(), Curve(range(50_000), values, 50_000), 0.1, None, "")
    (curve,) = [path.get("d") for path in etree.fromstring(chart.svg).iter("{*}path") if path.get("d").count("L") > 9]
    heights = {point.split()[1] for point in curve[1:].split("L")}
    assert (len(heights), len(chart.svg) < 20_000) == (2, True)
