"""Opens and saves Word documents, so that the same content gives the same bytes."""

import io
import time
import zipfile
from datetime import UTC, datetime
from typing import Any

import docx
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part

from ramsfile.outputs.record import Record, encoded
from ramsfile.outputs.report.cover import Cover

RECORD_ELEMENT = "{urn:ramsfile}record"
_EARLIEST_EPOCH = 315_619_200
_RECORD_PROPERTIES = (
    b'<ds:datastoreItem ds:itemID="{6B1C2F0E-52A4-4D3B-9E77-72616D736669}" '
    b'xmlns:ds="http://schemas.openxmlformats.org/officeDocument/2006/customXml"/>'
)


def saved(document: Any, epoch: int = _EARLIEST_EPOCH) -> bytes:
    """With `epoch` for the time stamps inside it, and not the clock."""
    archive = io.BytesIO()
    document.save(archive)
    date_and_time = time.gmtime(epoch)[:6]
    result = io.BytesIO()
    with zipfile.ZipFile(archive) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            entry = zipfile.ZipInfo(name, date_and_time)
            entry.create_system = 0  # or it would tell Windows from the other systems
            target.writestr(entry, source.read(name), zipfile.ZIP_DEFLATED)
    return result.getvalue()


def finished(content: bytes, cover: Cover, record: Record) -> bytes:
    """Pandoc's document, with its properties and its record."""
    document = docx.Document(io.BytesIO(content))
    _set_properties(document.core_properties, cover, record)
    _add_record(document.part, record)
    return saved(document, cover.epoch)


def _set_properties(properties: Any, cover: Cover, record: Record) -> None:
    longest = 255  # Word's limit
    properties.title = cover.full_title[:longest]
    properties.subject = cover.subtitle
    properties.author = cover.author[:longest]
    properties.comments = f"ramsfile {record.ramsfile}"
    properties.created = datetime.fromtimestamp(cover.epoch, UTC)
    properties.modified = properties.created


def _add_record(main_part: Any, record: Record) -> None:
    """As custom XML, which Word and LibreOffice keep when they save. A property could hold only 255 characters."""
    package = main_part.package
    name = package.next_partname("/customXml/item%d.xml")
    text = encoded(record).decode().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    item = Part(name, CONTENT_TYPE.XML, f'<record xmlns="urn:ramsfile">{text}</record>'.encode(), package)
    properties_name = PackURI(name.replace("item", "itemProps"))
    properties = Part(properties_name, CONTENT_TYPE.OFC_CUSTOM_XML_PROPERTIES, _RECORD_PROPERTIES, package)
    item.relate_to(properties, RELATIONSHIP_TYPE.CUSTOM_XML_PROPS)
    main_part.relate_to(item, RELATIONSHIP_TYPE.CUSTOM_XML)
