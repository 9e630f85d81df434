"""Compares a Word document with the true one. Its table of contents may have been updated."""

from collections.abc import Iterator, Sequence

from ramsfile.base.texts import Message
from ramsfile.outputs.verifying.comparison import (
    Comparison,
    changed_runs,
    changed_words,
    named_differences,
    quoted,
    reading,
)
from ramsfile.outputs.verifying.docx_contents import DocxContents
from ramsfile.outputs.verifying.docx_lines import Line, is_page_number

_TEXT = "document"
_ROUNDING_IN_MM = 1
_LINES_QUOTED = 4


def record_in_docx(content: bytes) -> bytes | None:
    with reading("DOCX"):
        return DocxContents(content).record()


def compare_docx(given_file: bytes, true_file: bytes) -> Comparison:
    found = Comparison()
    if given_file == true_file:
        return found
    with reading("DOCX"):
        given = DocxContents(given_file)
        true = DocxContents(true_file)
        given_stories = given.stories()
        true_stories = true.stories()
        found.differences.extend(named_differences(Message("verify.part"), given.extras(), true.extras()))
        if given.record() != true.record():
            found.differences.append(Message("verify.other-record"))
    _compare_contents(given_stories.get(_TEXT, []), true_stories[_TEXT], found)
    for stories in (given_stories, true_stories):
        stories[_TEXT] = [line for line in stories.get(_TEXT, []) if not line.in_contents]
    for name in {**true_stories, **given_stories}:
        for difference in _differences(given_stories.get(name, []), true_stories.get(name, [])):
            found.differences.append(Message("verify.within", name=name, what=difference))
    return found


def _compare_contents(given: Sequence[Line], true: Sequence[Line], found: Comparison) -> None:
    """Each line must be a heading with a page number, in the order of the report."""
    headings = (line.words for line in true if line.is_heading)
    listed = [line for line in given if line.in_contents]
    for line in listed:
        title, tab, page = line.text.rpartition("\t")
        if not tab or not is_page_number(page):
            title = line.text
        if line.things or "framePr" in dict(line.look) or " ".join(title.split()) not in headings:
            found.differences.append(Message("verify.contents", line=quoted(line.words)))
            return
    if len(listed) < sum(line.in_contents for line in true):
        found.notes.append(Message("verify.contents-short"))


def _differences(given: Sequence[Line], true: Sequence[Line]) -> Iterator[Message]:
    runs = list(changed_runs([line.key for line in given], [line.key for line in true]))
    for here, there in runs:
        words = changed_words(_words_of(given[here]), _words_of(true[there]))
        yield words or Message("verify.other-thing", place=_place(given, here.start))
    if runs:
        return
    for index, (line, true_line) in enumerate(zip(given, true, strict=True)):
        if not _have_same_sizes(line, true_line):
            yield Message("verify.other-size", place=_place(given, index))


def _have_same_sizes(given: Line, true: Line) -> bool:
    if len(given.sizes) != len(true.sizes):
        return False
    return all(abs(size - other) <= _ROUNDING_IN_MM for size, other in zip(given.sizes, true.sizes, strict=True))


def _words_of(lines: Sequence[Line]) -> str:
    return " ".join(line.words for line in lines)


def _place(lines: Sequence[Line], index: int) -> str:
    """The nearest words."""
    return quoted(_words_of(lines[index : index + _LINES_QUOTED]) or _words_of(lines[-_LINES_QUOTED:]))
