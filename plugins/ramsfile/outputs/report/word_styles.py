"""The styles of the DOCX report."""

from dataclasses import dataclass

from ramsfile.outputs.report.word_xml import border, look, shade, spacing, text_colour, text_size

_NAVY = "17395C"
_SOFT = "565F69"
_LINE = "C3CAD2"
_TABLE_HEAD = "E4EBF3"
_PANEL = "EDF3F9"
_TONES = {"good": "1D6F3C", "bad": "B3261E", "caution": "855600", "neutral": "3F5F7D"}

_BOLD = "<w:b/>"
_KEEP_WITH_NEXT = "<w:keepNext/>"
_NEW_PAGE = "<w:pageBreakBefore/>"

MARGIN_LOOK = look(8.5, _SOFT)
"""Of the text in the header and the footer."""
DRAFT_LOOK = look(8.5, _TONES["bad"], bold=True)


@dataclass(frozen=True)
class Style:
    kind: str
    """`paragraph`, `character` or `table`."""
    xml: str


def _properties(*parts: str) -> str:
    return f"<w:rPr>{''.join(parts)}</w:rPr>"


def _paragraph(layout: str, text: str = "") -> Style:
    return Style("paragraph", f'<w:basedOn w:val="Normal"/><w:qFormat/><w:pPr>{layout}</w:pPr>{text}')


def _character(*properties: str) -> Style:
    return Style("character", _properties(*properties))


def _paragraph_border(side: str, eighths: int, distance: int) -> str:
    return f"<w:pBdr>{border(side, _NAVY, eighths, distance)}</w:pBdr>"


def _heading(level: int, points: float) -> Style:
    layout = _KEEP_WITH_NEXT
    if level == 1:
        layout += _NEW_PAGE
    layout += spacing(14, 4)
    layout += f'<w:outlineLvl w:val="{level - 1}"/>'
    return _paragraph(layout, look(points, _NAVY, bold=True))


def _grid(margin_twips: int, rules: str = "", head: str = "") -> Style:
    width = f'w:w="{margin_twips}" w:type="dxa"'
    margins = f"<w:tblCellMar><w:left {width}/><w:right {width}/></w:tblCellMar>"
    return Style("table", f"<w:tblPr>{rules}{margins}</w:tblPr><w:trPr><w:cantSplit/></w:trPr>{head}")


def _ruled_grid(margin_twips: int) -> Style:
    rules = f"<w:tblBorders>{border('bottom', _LINE, 4)}{border('insideH', _LINE, 4)}</w:tblBorders>"
    head = f'<w:tblStylePr w:type="firstRow"><w:tcPr>{shade(_TABLE_HEAD)}</w:tcPr></w:tblStylePr>'
    return _grid(margin_twips, rules, head)


_OWN_STYLES = {
    "RAMS title": _paragraph(_paragraph_border("bottom", 12, 10) + spacing(6, 170), look(27, _NAVY, bold=True)),
    "RAMS subtitle": _paragraph(spacing(130, 0), look(13, _SOFT)),
    "RAMS logo": _paragraph('<w:jc w:val="right"/>'),
    "RAMS contents": _paragraph(_NEW_PAGE + spacing(14, 4), look(18, _NAVY, bold=True)),
    "RAMS cell": _paragraph(spacing(2, 2), _properties(text_size(9))),
    "RAMS dense": _paragraph(spacing(2, 2), _properties(text_size(7))),
    "RAMS callout": _paragraph(_paragraph_border("left", 18, 6) + shade(_PANEL) + spacing(4, 4)),
    "RAMS choice": _paragraph(_KEEP_WITH_NEXT + shade(_PANEL) + spacing(2, 4)),
    "RAMS lead": _paragraph(_KEEP_WITH_NEXT + spacing(5, 5)),
    "RAMS figure": _paragraph(_KEEP_WITH_NEXT + spacing(8, 2)),
    "RAMS caption": _paragraph(spacing(0, 8), look(9, _SOFT)),
    "RAMS muted": _character(text_colour(_SOFT)),
    **{f"RAMS {tone}": _character(_BOLD, text_colour(colour)) for tone, colour in _TONES.items()},
    "RAMS table grid": _ruled_grid(90),
    "RAMS dense grid": _ruled_grid(20),
    "RAMS facts grid": _grid(20),
}


def own_styles(text_twips: int) -> dict[str, Style]:
    """Added wherever they are missing, so a user's reference document can restyle each of them."""
    tab = f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{text_twips}"/></w:tabs>'
    return {
        **_OWN_STYLES,
        "toc 1": _paragraph(tab + spacing(6, 1), _properties(_BOLD)),
        "toc 2": _paragraph(tab + spacing(0, 1) + '<w:ind w:left="280"/>'),
    }


HOUSE_STYLES = {
    "Normal": Style("paragraph", "<w:qFormat/>" + look(10.5)),
    "Body Text": _paragraph(spacing(5, 5)),
    "heading 1": _heading(1, points=18),
    "heading 2": _heading(2, points=13.5),
    "heading 3": _heading(3, points=11.5),
    "heading 4": _heading(4, points=10.5),
    "heading 5": _heading(5, points=10.5),
    "heading 6": _heading(6, points=10.5),
    "Hyperlink": _character(text_colour(_NAVY)),
    "Verbatim Char": _character('<w:rFonts w:ascii="Consolas" w:hAnsi="Consolas"/>', text_size(8.5)),
}
"""These replace pandoc's own. A user's reference document gets only those that it lacks."""
