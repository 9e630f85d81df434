"""Takes the manual's screenshots from a built site: `python dev.py build`, then `python -m tools.screenshots`."""

import shutil
import subprocess
import sys

from playwright.sync_api import Page, sync_playwright

from tools.generate import ROOT

_SITE = (ROOT / "site" / "example").as_uri()
_IMAGES = ROOT / "docs" / "images"
_TUB = "closure-decision"
_HEADER_FADE_MILLISECONDS = 800


def main() -> None:
    """Write each screenshot to `docs/images/`."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1280, "height": 860})
        _shoot_tub(page)
        _shoot_form(page)
        _shoot_editor(page)


def _shoot_tub(page: Page) -> None:
    page.goto(f"{_SITE}/tubs/{_TUB}.html")
    page.screenshot(path=_IMAGES / "tub.png")


def _shoot_form(page: Page) -> None:
    page.goto(f"{_SITE}/workshop.html")
    page.select_option("#rf-start", _TUB)
    page.wait_for_selector('input[name="testing"]:checked')
    page.evaluate("document.getElementById('rf-testing').scrollIntoView()")
    page.wait_for_timeout(_HEADER_FADE_MILLISECONDS)
    page.screenshot(path=_IMAGES / "form.png")


def _shoot_editor(page: Page) -> None:
    command = [sys.executable, "-m", "ramsfile", "edit", str(ROOT), "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as editor:
        try:
            assert editor.stdout
            page.goto(f"{editor.stdout.readline().strip()}#/document?file=trees/barrier-stays-open.md")
            page.wait_for_selector("#drawing svg")
            page.screenshot(path=_IMAGES / "editor.png")
        finally:
            editor.terminate()


if __name__ == "__main__":
    main()
