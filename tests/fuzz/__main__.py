"""Fuzzes our own parsers, outside CI: `pip install atheris`, then `python -m tests.fuzz NAME -max_total_time=180`."""

import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["ramsfile"]):
    from ramsfile.base.problems import Place
    from ramsfile.base.texts import Language
    from ramsfile.documents.kinds import read_document
    from ramsfile.model.trees.models import forest_of_model
    from ramsfile.reading import scalars
    from ramsfile.reading.open_psa import read_model
    from ramsfile.reading.success_logic import read_success_logic
    from ramsfile.results.solving import solve

from tests.support import DOSSIER, EVIDENCE, TASK, TUB

MODEL = """<opsa-mef><define-fault-tree name="t"><define-gate name="g"><label>x</label><or><atleast min="2">
<event name="a"/><event name="b"/><not><event name="c"/></not></atleast><gate name="k.h"/></or></define-gate>
<define-component name="k" role="private"><define-gate name="h"><imply><house-event name="y"/><constant value="true"/>
</imply></define-gate></define-component></define-fault-tree><model-data><define-house-event name="y"/>
<define-parameter name="p"><div><float value="1e-3"/><int value="2"/></div></define-parameter>
<define-basic-event name="c"><exponential><parameter name="p"/><system-mission-time/></exponential></define-basic-event>
</model-data><define-CCF-group name="m" model="MGL"><members><basic-event name="a"/><basic-event name="b"/></members>
<distribution><float value="0.1"/></distribution><factor level="2"><float value="0.2"/></factor></define-CCF-group>
</opsa-mef>"""


def put_into_words(problems):
    for problem in problems:
        Language("nl").show(problem.message)


def frontmatter(content):
    put_into_words(read_document("a.md", content).problems)


def numbers(content):
    for read in (scalars.number, scalars.whole_number, scalars.coverage, scalars.calendar_date, scalars.flag):
        with suppress(scalars.ScalarError):
            read(content.decode("utf-8", "replace"))


def logic(content):
    problems = []
    list(read_success_logic(content.decode("utf-8", "replace"), Place("a.md"), problems))
    put_into_words(problems)


def open_psa(content):
    forest = forest_of_model(read_model([("m.xml", content)], 8760))
    put_into_words(forest.problems)
    for top in forest.tops:
        probability = solve(forest, top, 10_000).probability
        assert probability is None or 0 <= probability <= 1 + 1e-9


SEEDS = {
    frontmatter: [
        DOSSIER,
        EVIDENCE,
        TASK,
        TUB,
        "---\nkind: tub\nx_a: &a {b: [1,2]}\naspects: {<<: *a}\n---\n```\n<!--",
    ],
    numbers: ["1.234,5", "1,0E-04", "6×10⁻⁴", "65 %", "2 maart 2026", "2026-03-02T10:00Z", "13/2/2026"],
    logic: ["a + b = c * <2 d + (e * f) + g> $ note"],
    open_psa: [MODEL],
}

target = next(each for each in SEEDS if each.__name__ == sys.argv[1])
with tempfile.TemporaryDirectory() as corpus:
    for number, seed in enumerate(SEEDS[target]):
        Path(corpus, str(number)).write_bytes(seed.encode())
    atheris.Setup([sys.argv[0], corpus, "-timeout=10", *sys.argv[2:]], target)
    atheris.Fuzz()
