"""Fragments of Word's XML."""

from html import escape

NOT_WORKED_OUT = "–"
TAB = "<w:r><w:tab/></w:r>"
_TWIPS_PER_POINT = 20
_FONT = '<w:rFonts w:ascii="Calibri" w:hAnsi="Calibri" w:cs="Calibri"/>'


def look(points: float, colour: str = "", bold: bool = False) -> str:
    """The properties of a run of text in the report's font."""
    properties = _FONT
    if bold:
        properties += "<w:b/>"
    if colour:
        properties += text_colour(colour)
    return f"<w:rPr>{properties}{text_size(points)}</w:rPr>"


def text_colour(colour: str) -> str:
    """`colour` is six hexadecimal digits."""
    return f'<w:color w:val="{colour}"/>'


def text_size(points: float) -> str:
    """Word counts it in half points."""
    return f'<w:sz w:val="{round(points * 2)}"/>'


def spacing(before: int, after: int) -> str:
    """The room around a paragraph, in points."""
    return f'<w:spacing w:before="{before * _TWIPS_PER_POINT}" w:after="{after * _TWIPS_PER_POINT}"/>'


def border(side: str, colour: str, eighths: int, distance: int = 0) -> str:
    """A line that is `eighths` of a point thick, at `distance` points from the text."""
    return f'<w:{side} w:val="single" w:sz="{eighths}" w:space="{distance}" w:color="{colour}"/>'


def shade(colour: str) -> str:
    """A background for a paragraph or a cell."""
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour}"/>'


def run(text: str, properties: str = "") -> str:
    """Plain text, which is escaped here."""
    return f'<w:r>{properties}<w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def field(instruction: str, properties: str = "") -> str:
    """Text that Word works out, such as a page number."""
    return field_start(instruction, properties) + run(NOT_WORKED_OUT, properties) + field_end(properties)


def field_start(instruction: str, properties: str = "", dirty: bool = False) -> str:
    """All before a field's text. Word works out a `dirty` field when it opens the file."""
    flag = ' w:dirty="true"' if dirty else ""
    parts = (
        f'<w:fldChar w:fldCharType="begin"{flag}/>',
        f'<w:instrText xml:space="preserve"> {instruction} </w:instrText>',
        '<w:fldChar w:fldCharType="separate"/>',
    )
    return "".join(f"<w:r>{properties}{part}</w:r>" for part in parts)


def field_end(properties: str = "") -> str:
    return f'<w:r>{properties}<w:fldChar w:fldCharType="end"/></w:r>'
