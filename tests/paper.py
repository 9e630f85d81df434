"""What pages say, read without making a site or a report."""

from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.outline import report_outline
from ramsfile.reading.locate import locate
from ramsfile.results.analysing import analyse
from ramsfile.review.history import history_of


def context(project, since=None):
    location = locate(project.folder)
    analysis = analyse(location)
    return Context(analysis, history_of(location, analysis), since=since)


def report_pages(project, since=None):
    """By address."""
    report = report_outline(context(project, since))
    pages = list(report.front)
    for chapter in (*report.chapters, *report.appendices):
        pages += [chapter.page, *chapter.sections]
    return {page.address: page for page in pages}


def report_words(project, address=None, since=None):
    pages = report_pages(project, since)
    if address:
        return words_of(pages[address].blocks)
    return " ".join(words_of(page.blocks) for page in pages.values())


def words_of(blocks):
    return " ".join(" ".join(map(_words, blocks)).split())


def figures_in(blocks):
    return [block for block in blocks if isinstance(block, c.Figure)]


def _words(block):
    match block:
        case c.Paragraph():
            return c.plain(block.content)
        case c.Heading():
            return block.text
        case c.Table() | c.Facts():
            return " ".join(" | ".join(map(c.plain, row)) + " |" for row in block.rows)
        case c.Items():
            return " ".join(map(words_of, block.items))
        case c.Callout():
            return f"{block.title} {words_of(block.blocks)}"
        case c.Figure():
            return block.caption
    return ""
