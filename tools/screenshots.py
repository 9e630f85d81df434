"""Takes the manual's screenshots from a built site: `python dev.py build`, then `python -m tools.screenshots`."""

import shutil

from playwright.sync_api import sync_playwright

from tools.generate import ROOT

if __name__ == "__main__":
    site, images = (ROOT / "site" / "example").as_uri(), ROOT / "docs" / "images"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1280, "height": 860})
        page.goto(f"{site}/tubs/closure-decision.html")
        page.screenshot(path=images / "tub.png")
        page.goto(f"{site}/workshop.html")
        page.select_option("#rf-start", "closure-decision")
        page.wait_for_selector('input[name="testing"]:checked')
        page.evaluate("document.getElementById('rf-testing').scrollIntoView()")
        page.wait_for_timeout(800)  # the header fades
        page.screenshot(path=images / "form.png")
