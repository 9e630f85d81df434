import pytest

from tests.support import EXAMPLE


def test_from_the_top_event_down_to_an_evidence_file(page, example_site):
    page.goto((example_site / "index.html").as_uri())
    page.click("article >> text=The barrier does not close when it must")
    page.click('svg a[href$="tubs/gate-recovery.html"]')
    page.click("article table >> text=12. Testing")
    page.locator("#testing ~ dl >> text=Site acceptance test report").first.click()
    page.click("text=files/acceptance-test.txt")
    assert (
        page.inner_text("body").split()[-8:]
        == (EXAMPLE / "files/acceptance-test.txt").read_text(encoding="utf-8").split()[-8:]
    )


@pytest.mark.parametrize("language", ["en", "nl"])
def test_search_works_from_disk_and_by_keyboard(page, example, language):
    site = example.edit("language: en", f"language: {language}", "index.md").build("--no-reports")
    page.goto((site / "index.html").as_uri())
    page.keyboard.press("/")
    page.keyboard.type("hydrologists", delay=30)
    page.wait_for_selector('.md-search-result__link[href*="level-forecast"]')
    page.keyboard.press("Enter")
    page.wait_for_url("**/tubs/level-forecast.html*")
    assert page.inner_text("article h1") == "Forecast the level six hours ahead"


def test_no_page_is_wider_than_a_phone_and_dark_is_dark(page, example_site):
    page.set_viewport_size({"width": 360, "height": 700})
    page.emulate_media(color_scheme="dark")
    for path in (
        *example_site.glob("[!4]*.html"),
        *(next(example_site.glob(f"{folder}/*.html")) for folder in ("tubs", "trees", "tasks", "profiles", "evidence")),
    ):
        page.goto(path.as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, path
        assert page.get_attribute("body", "data-md-color-scheme") == "slate"
