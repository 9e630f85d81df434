"""Reads what stands before a unit's statements: its name, its attributes and its declarations."""

from ramsfile.authoring.measuring.iec.keywords import END_OF_DECLARATIONS
from ramsfile.authoring.measuring.iec.statements import skip_expression
from ramsfile.authoring.measuring.iec.stream import TokenStream
from ramsfile.authoring.measuring.iec.tokens import Kind

_MODIFIERS = ("PUBLIC", "PRIVATE", "PROTECTED", "INTERNAL", "ABSTRACT", "FINAL", "OVERRIDE")
_INHERITANCE = ("EXTENDS", "IMPLEMENTS")
_NUMBERED_BLOCKS = ("FB", "FC", "OB")
_ATTRIBUTES = ("VERSION", "AUTHOR", "FAMILY", "NAME")
_MARKERS = ("BEGIN", "KNOW_HOW_PROTECT", "CODE_VERSION1")
_ONLY_AFTER_CODE = frozenset(
    ("END_IF", "END_CASE", "END_FOR", "END_WHILE", "END_REPEAT", "END_FUNCTION", "END_FUNCTION_BLOCK", "END_PROGRAM")
)


def read_heading(stream: TokenStream, keyword: str) -> str:
    """Reads what follows the keyword that opens a unit, and gives the unit's name."""
    while _is_modifier(stream):
        stream.take()
    name = stream.take().written.strip('"')
    if name.upper() in _NUMBERED_BLOCKS and stream.current.text.isdigit():
        name += stream.take().text
    if stream.take_if(":") and keyword != "ACTION":
        skip_expression(stream, operators=("TO", "OF"))
    while stream.keyword() in _INHERITANCE and stream.is_before_a_name():
        stream.take()
        skip_expression(stream, operators=())
    return name


def _is_modifier(stream: TokenStream) -> bool:
    """A method can also be called Final."""
    return stream.current.text in _MODIFIERS and stream.is_before_a_name() and stream.peek().row == stream.current.row


def skip_if_no_statement(stream: TokenStream, keyword: str) -> bool:
    """Skips declarations or a block's attribute, if one starts here."""
    if keyword in END_OF_DECLARATIONS and stream.is_before_a_name():
        skip_block(stream, END_OF_DECLARATIONS[keyword])
    elif keyword == "USING" and stream.is_before_a_name():
        stream.take()
        skip_expression(stream)
    elif keyword in _ATTRIBUTES and _is_attribute(stream):
        stream.take_line()
    elif keyword in _MARKERS and stream.peek().text != "(":
        stream.take()
    else:
        return False
    return True


def _is_attribute(stream: TokenStream) -> bool:
    """As in `VERSION : 0.1`. With more on its line, it is a label before a statement."""
    row = stream.current.row
    return stream.peek().text == ":" and (stream.peek(3).row != row or stream.peek(3).kind is Kind.END)


def skip_block(stream: TokenStream, end: str) -> int:
    """Skips a block that holds no statements, and gives its number of semicolons."""
    opening = stream.take()
    semicolons = 0
    while not stream.take_if(end):
        if stream.is_at_end or stream.current.text in _ONLY_AFTER_CODE:
            raise stream.unclosed(opening)
        if stream.take().text == ";":
            semicolons += 1
    return semicolons
