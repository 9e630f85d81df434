import pytest

from ramsfile.methods.opinions.digrel import case_of, irrelevant_pairs, taxonomy_values
from tests.support import page_text

# The table of the DIGREL slides, with its row 1APU/1VU written as two.
LOCATIONS = ["os", "apu-ef", "apu-frs", "apu-as", "proprietary", "vu-frs", "vu-as", "vu-ef", "dcs", "dlc"]
TABLE = {
    "ff-1ss": "- - 4a 4a - 4b 4b - - -",
    "ff-1d-1ss": "- - 4c 4c - - - - - -",
    "1apu": "- - 3a 3a - - - - - -",
    "1vu": "- - - - - 3b 3b - - -",
    "1ss": "2 2 2 - 2 2 2 2 2 2",
    "system": "1 1 - - 1 1 1 1 1 -",
}


@pytest.mark.parametrize("extent", taxonomy_values()["extent"])
def test_each_cell_of_the_table(extent):
    cases = {location: case_of(location, extent) for location in LOCATIONS}
    assert " ".join(case or "-" for case in cases.values()) == TABLE.get(extent, " ".join("-" * 10))
    for location in filter(cases.get, LOCATIONS):
        assert not list(irrelevant_pairs({"location": location, "extent": extent}))


def test_a_task_shows_its_case(project):
    assert project.add("location: vu-as\nextent: 1VU", "task.md").rules() == []
    site = project.build()
    for page in ("tasks/stays-open.html", "failure-modes.html"):
        assert "3b: one voting unit" in page_text(site / page)
