"""Counts the pieces of text that an XML format keeps apart: declarations, and a body in one language."""

from ramsfile.authoring.measuring.iec.dialects import Dialect
from ramsfile.authoring.measuring.iec.keywords import UNIT_ENDS
from ramsfile.authoring.measuring.iec.statements import Statements
from ramsfile.authoring.measuring.iec.stream import TokenStream
from ramsfile.authoring.measuring.iec.tokens import Kind, Token, tokens_in
from ramsfile.authoring.measuring.passages import Passage
from ramsfile.authoring.measuring.units import Count

_CONDITIONAL_INSTRUCTIONS = ("JMPC", "JMPCN", "JMPNC", "CALC", "CALCN", "CALNC", "RETC", "RETCN", "RETNC")


def count_declarations(passage: Passage) -> Count:
    return Count(lines=len({token.row for token in tokens_in(passage)}))


def count_structured_text(passage: Passage, dialect: Dialect = Dialect.STANDARD) -> Count:
    stream = TokenStream(passage, dialect)
    statements = Statements(stream, may_end_open=True)
    # The condition of a transition may be written as an assignment to nothing.
    stream.take_if(":=")
    while not stream.is_at_end:
        statements.read_next()
    return Count(len(stream.rows), statements.decisions())


def count_instruction_list(passage: Passage) -> Count:
    stream = TokenStream(passage)
    decisions = read_instructions(stream)
    if not stream.is_at_end:
        raise stream.unexpected()
    return Count(len(stream.rows), decisions)


def read_instructions(stream: TokenStream) -> int:
    """Reads Instruction List up to the end of its unit. Each conditional jump, call or return is a decision."""
    decisions = 0
    while not stream.is_at_end and not _ends_unit(stream):
        if _is_conditional(stream.take_line()):
            decisions += 1
    return decisions


def _ends_unit(stream: TokenStream) -> bool:
    return stream.keyword() in UNIT_ENDS and stream.peek().text != ":"


def _is_conditional(line: list[Token]) -> bool:
    texts = [token.text for token in line if token.kind is not Kind.FREE_TEXT]
    if texts[1:2] == [":"]:
        texts = texts[2:]
    is_parameter = texts[1:2] in ([":="], ["=>"])
    return bool(texts) and texts[0] in _CONDITIONAL_INSTRUCTIONS and not is_parameter
