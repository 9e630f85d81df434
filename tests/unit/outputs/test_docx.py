"""The DOCX's contents, properties, house styles and images."""

import io
import re
import zipfile
from datetime import UTC, datetime

import docx
import pytest
from docx.shared import Mm
from lxml import etree
from PIL import Image

from ramsfile.model.links import Picture
from ramsfile.outputs.report.svg_labels import with_plain_labels
from ramsfile.outputs.report.typesetter import as_png
from tests.support import Project

DUTCH_IDS = {"Normal": "Standaard", "Heading1": "Kop1", "Heading2": "Kop2", "BodyText": "Plattetekst"}
DRAW_IO = """\
<svg xmlns="http://www.w3.org/2000/svg" width="240px" height="60px" viewBox="0 0 240 60">
<rect width="240" height="60" style="fill: light-dark(rgb(255, 255, 255), var(--dark, #121212));"/>
<switch><foreignObject width="100%" height="100%" requiredFeatures="http://www.w3.org/TR/SVG11/feature#Extensibility">
<div xmlns="http://www.w3.org/1999/xhtml" style="display: flex; align-items: unsafe center; justify-content: unsafe
 center; width: 118px; height: 1px; padding-top: 30px; margin-left: 121px;"><div style="font-size: 12px;">Main control
 system of the barrier<br/><b>PLC</b> A</div></div></foreignObject></switch>
<switch><g requiredFeatures="http://www.w3.org/TR/SVG11/feature#Extensibility"/>
<a><text y="100%">Text is not SVG - cannot display</text></a></switch></svg>"""


def part_of(path, name):
    with zipfile.ZipFile(path) as archive:
        return archive.read(name).decode()


def test_the_contents_are_a_field_that_lists_the_headings(example_site):
    document = docx.Document(example_site / "report.docx")
    [contents] = document.element.xpath("//w:sdt")
    assert next(contents.iter("{*}instrText")).text.split()[:3] == ["TOC", "\\o", '"1-2"']
    lines = [
        "".join(line.itertext("{*}t", with_tail=False))
        for line in etree.fromstring(etree.tostring(contents)).iter("{*}p")
    ]
    headings = [each.text for each in document.paragraphs if each.style.name in ("Heading 1", "Heading 2")]
    assert [line.removesuffix("–") for line in lines] == headings


def dutch_house_style():
    """A5, with a cover and a body whose header is linked to it, and with only two heading styles."""
    house = docx.Document()
    house.add_paragraph("A private remark")
    house.sections[0].header.paragraphs[0].text = "House header"
    body = house.add_section()
    body.page_width, body.left_margin, body.right_margin = Mm(148), Mm(24), Mm(24)
    for level in range(3, 10):
        house.styles[f"Heading {level}"].delete()
    house.styles["Heading 1"].element.get_or_add_pPr().get_or_add_numPr().get_or_add_numId().val = 1
    house.styles.add_style("toc 1", 1).element.styleId = "Inhopg1"
    for element in house.styles.element.iter():
        for name, value in element.items():
            element.set(name, value if element.tag.endswith("}name") else DUTCH_IDS.get(value, value))
    return house


@pytest.fixture(scope="module")
def in_house_style(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("house") / "rams")
    photo = Image.new("RGB", (40, 20), "red")
    photo.paste("blue", (0, 0, 20, 20))
    exif = Image.Exif()
    exif[0x0112] = 6  # turn a quarter clockwise, so that the left side comes on top
    photo.save(project.folder / "photo.jpg", exif=exif)
    dutch_house_style().save(project.folder.with_name("house.docx"))
    project.edit("Why size is so.", "![The gate](photo.jpg)")
    return project.report("docx", "--reference-docx", project.folder.with_name("house.docx"))


def test_the_title_and_the_date_are_properties(in_house_style):
    properties = docx.Document(in_house_style).core_properties
    assert (properties.title, properties.author) == ("Fictional lock", "Example Assurance")
    assert properties.created == properties.modified == datetime(2026, 3, 2, tzinfo=UTC)


def test_dutch_style_ids_are_used_and_missing_styles_are_added(in_house_style):
    body, styles = (part_of(in_house_style, f"word/{name}.xml") for name in ("document", "styles"))
    used = set(re.findall(r'Style w:val="([^"]+)"', body))
    ids = re.findall(r'w:styleId="([^"]+)"', styles)
    assert {"Kop1", "Kop2", "Inhopg1"} <= used <= set(ids) and len(ids) == len(set(ids))
    document = docx.Document(in_house_style)
    assert document.styles["RAMS cell"].base_style.style_id == "Standaard"
    assert document.styles["Heading 3"].font.bold and document.styles["Heading 3"].style_id in used
    assert document.styles["Heading 1"].element.pPr.numPr is None


def test_a_linked_header_stays_and_the_footer_and_figures_fit_the_page(in_house_style):
    document = docx.Document(in_house_style)
    assert document.sections[0].header.paragraphs[0].text == "House header"
    [tab] = document.sections[0].footer.paragraphs[0].paragraph_format.tab_stops
    assert tab.position.mm == pytest.approx(100, abs=0.1)
    assert max(shape.width.mm for shape in document.inline_shapes) == pytest.approx(100, abs=0.5)


def test_a_photo_stands_upright(in_house_style):
    document = docx.Document(in_house_style)
    [content] = [part.blob for part in document.part.package.image_parts if part.content_type == "image/jpeg"]
    photo = Image.open(io.BytesIO(content))
    red, _, blue = photo.getpixel((10, 5))
    assert photo.size == (20, 40) and blue > 200 > red and 0x0112 not in photo.getexif()


def test_the_labels_of_draw_io_are_drawn_in_their_place():
    texts = [each.text for each in etree.fromstring(with_plain_labels(DRAW_IO.encode())).iter("{*}text")]
    assert texts == ["Main control system", "of the barrier", "PLC A"]
    drawn = Image.open(io.BytesIO(as_png(Picture("a.svg", "svg", DRAW_IO.encode())))).convert("L")
    left, _, right, _ = drawn.point(lambda grey: 255 * (grey < 128)).getbbox()
    assert (left + right) / 2 / drawn.width == pytest.approx(180 / 240, abs=0.02)
