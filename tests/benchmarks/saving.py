"""From a click on Save until the browser has painted the result, against a cold `check`. Both by the clock."""

import os
import shutil
import statistics
import subprocess
import sys
import time

from tests.editing import running

ROUNDS = 9
# The edit and the click come together, so that no live result has done any of the work before.
SAVE = """async () => {
  document.querySelector('#rf-changes [type=radio]:not(:checked, [value=unknown])').click();
  const start = performance.now();
  document.querySelector('.saving [type=submit]').click();
  const isDone = () => document.querySelector('#status.saved') && !document.querySelector('[aria-busy=true]');
  while (!isDone()) await new Promise((resolve) => setTimeout(resolve, 1));
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return (performance.now() - start) / 1000;
}"""


def cold_check(folder):
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "ramsfile", "check", folder], capture_output=True)
    return time.perf_counter() - start


def compare_with_check(what, folder):
    from playwright.sync_api import sync_playwright

    program = os.environ.get("RAMSFILE_BROWSER") or shutil.which("chromium")
    if program is None:
        print("editor: skipped; it needs Chromium, on the PATH or in RAMSFILE_BROWSER")
        return
    with running(folder) as address, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=program).new_page(viewport={"width": 1366, "height": 768})
        page.goto(f"{address}#/document?file=tubs/tub-0100.md")
        page.wait_for_selector("#score")
        rounds = [(page.evaluate(SAVE), cold_check(folder)) for _ in range(ROUNDS)]
    save, check = map(statistics.median, zip(*rounds, strict=True))
    print(f"a save in the editor / check, {what}: {save / check:.2f} ({save:.2f} s against {check:.2f} s)", flush=True)
