import csv
import json
import os

import pytest

from tests.support import PUBLIC_DATA, ROOT, Project, pdf_text, run, squeezed

MODELS = PUBLIC_DATA / "open-psa"
ABSENT = "needs the public test data, in RAMSFILE_TEST_DATA"
SLOW = ("cea9601", "CEA9601", "das9701", "edf9203", "edf9204", "edfpa14")
REFUSABLE = ("das9701", "nus9601")


def case(name):
    return Project(ROOT / "tests/published" / name, filled=False)


@pytest.mark.parametrize(
    ("name", "score", "shown"),
    [("sobek", "-9/2", ["score −4½"]), ("valve-controller", "-13/3", ["score −4⅓", "4.64·10⁻⁵"])],
)
def test_a_published_case_runs_from_markdown_to_a_pdf(tmp_path, name, score, shown):
    assert (case(name).tub(name)["score"], case(name).tub(name)["q"]) == (score, 1e-4)
    run("report", case(name).folder, "-o", tmp_path / "report.pdf")
    text = squeezed(pdf_text(tmp_path / "report.pdf"))
    assert all(
        squeezed(words) in text
        for words in (*shown, "Q = 10⁻⁴ per demand", "provisional", "DRAFT", "needs a rationale")
    )


def test_verhoefs_analysis():
    project = case("verhoef").tub("acceptance")["cross_checks"]["project"]
    figures = {each["measure"]: int(each["value"]) for each in project["comparisons"]}
    assert int(project["function_points"]) == 8490
    assert [
        figures[name] for name in ("function_points_per_person", "lines_per_person_month", "cost_per_function_point")
    ] == [707, 1500, 742]
    assert figures.keys() - set(project["flagged"]) == {"months"}
    assert case("verhoef").tub("per-demand")["cross_checks"]["residual_defects"]["period_needed"] == 437_777


@pytest.mark.skipif(not (PUBLIC_DATA / "sample").is_dir(), reason=ABSENT)
def test_the_sample_of_the_format():
    sample = Project(PUBLIC_DATA / "sample", filled=False)
    assert sample.json("check", "--strict", status=0)["findings"] == []
    assert [(tub["score"], tub["q"]) for tub in sample.json("score")["tubs"]] == [("-7/3", 0.01), ("-17/6", 0.01)]


def models():
    if not MODELS.is_dir():
        return [pytest.param(None, marks=pytest.mark.skip(reason=ABSENT))]
    with (MODELS / "expected.csv").open() as table:
        rows = list(csv.DictReader(table))
    slow = pytest.mark.skipif(not os.environ.get("RAMSFILE_SLOW"), reason="a slow model; set RAMSFILE_SLOW=1")
    return [
        pytest.param(
            row, id=row["model_files"], marks=[slow] * any(name in row["model_files"] for name in (*SLOW, *REFUSABLE))
        )
        for row in rows
    ]


@pytest.mark.parametrize("row", models())
def test_a_public_model(row):
    result = json.loads(
        run("tree", *(MODELS / name for name in row["model_files"].split(";")), "--format=json", status=None).stdout
    )
    tree = next(tree for tree in result["trees"] if tree["id"] == row["top_gate"])
    if tree["probability"] is None and any(name in row["model_files"] for name in REFUSABLE):
        assert [each["rule"] for each in result["findings"]] == ["limit-exceeded"]
        return
    assert tree["probability"] == pytest.approx(float(row["top_probability"]), rel=1e-5, abs=0)
    # With negation, the largest models' cut sets are past their budget.
    if tree["cut_set_count"] is not None or not any(
        name in row["model_files"].lower() for name in ("cea9601", "das9701")
    ):
        assert row["minimal_cut_sets"] in ("", str(tree["cut_set_count"]))
