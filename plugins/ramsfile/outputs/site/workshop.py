"""The workshop form: its place on a page, and its files."""

import json
from collections.abc import Callable, Iterator
from html import escape

from ramsfile.base.resources import WEB
from ramsfile.base.texts import Language
from ramsfile.outputs.site.joined_scripts import joined
from ramsfile.outputs.site.workshop_data import form_data, script_of
from ramsfile.outputs.site.workshop_documents import starting_point
from ramsfile.pages import content as c
from ramsfile.pages.context import Context

_SCRIPT = "form.js"
_STYLES = ("shared/questionnaire.css", "workshop/workshop.css")
_STYLESHEET = "form.css"
_DATA = "data.js"
_COMMIT_DIGITS = 12


def mount(t: Language, url: Callable[[c.Download], str]) -> str:
    """The HTML that loads the form into a page. `url` gives a file's address as seen from that page."""

    def address(name: str) -> str:
        return url(c.Download(_in_site(name)))

    stylesheet = f'<link rel="stylesheet" href="{address(_STYLESHEET)}">'
    no_script = f"<noscript>{escape(t('form.no-script'))}</noscript>"
    holder = f'<div id="rf-form" class="rf" data-folder="{address("")}">{no_script}</div>'
    scripts = [f'<script src="{address(name)}" charset="utf-8"></script>' for name in (_DATA, _SCRIPT)]
    return "".join([stylesheet, holder, *scripts])


def files(ctx: Context) -> Iterator[tuple[str, bytes]]:
    """Each file's path and content. Data comes as scripts, since a page that is opened from disk may fetch no files."""
    yield _in_site(_SCRIPT), joined("workshop/main.js").encode()
    yield _in_site(_STYLESHEET), b"".join((WEB / name).read_bytes() for name in _STYLES)
    tubs = [tub.resolved for tub in ctx.analysis.tubs if tub.document.is_whole]
    data = _literal(form_data(ctx, tubs))
    yield _in_site(_DATA), f"window.RamsForm = {{data: {data}}};\n".encode()
    commit = ctx.history.head.id[:_COMMIT_DIGITS] if ctx.history.head else None
    for tub in tubs:
        start = _literal(starting_point(tub, commit))
        yield _in_site(script_of(ctx, tub)), f"window.RamsForm.start({start});\n".encode()


def _in_site(name: str) -> str:
    return f"form/{name}"


def _literal(data: object) -> str:
    """Data as JavaScript, with nothing in it that looks like HTML."""
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
