"""Reading a file or the clipboard into the cells that its owner sees. Nothing here knows of bids.

Each reader only reports what its file holds, and `desk.intake.seen` works out what is seen. A
format is told by its content, never by its name. XLSX, XLSB and ODS are read here and not by a
library, since none gives hidden rows, struck text and number formats while it streams a sheet.
"""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from desk.domain.core.decoding import decode_text
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.intake.delimited import Strength, text_table
from desk.intake.formats import foreign, html, ods, xls, xlsb, xlsx, xml2003
from desk.intake.formats.package import Package
from desk.intake.headings import heading_strength
from desk.intake.seen.sheet import Seen, Sheet
from desk.intake.tables import MAX_BYTES, MAX_ROWS, Struck, Table, plain_note, too_many_rows

ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_HTML = re.compile(r"<(!doctype html|html|head|body|table|meta|style|div)\b", re.I)
_MHTML = re.compile(r"(?ims)\A[\w-]+:.*^content-type:\s*(multipart/related|text/html)")


def seen_in_file(
    data: bytes, most_rows: int = MAX_ROWS, headings: Strength = heading_strength
) -> list[Seen]:
    """The file's sheets, each as far as `most_rows` visible rows. Plain text is read whole."""
    foreign.refuse_by_signature(data)
    with _damage_reported():
        if (sheets := _sheets(data, most_rows)) is not None:
            return [sheet.seen() for sheet in sheets]
    return [_plain(decode_text(_short(data)), max(most_rows, MAX_ROWS), headings)]


def seen_in_clipboard(
    text: str, markup: str = "", most_rows: int = MAX_ROWS, headings: Strength = heading_strength
) -> list[Seen]:
    """The clipboard's table. `markup` is its HTML, which shows what is hidden or struck."""
    if len(text) > MAX_BYTES:
        raise Unreadable(tr("{path} is larger than 5 MB.", path=tr("The clipboard")))
    if len(markup) <= MAX_BYTES and html.has_table(markup):
        with _damage_reported():
            seen = html.page_sheet(markup, most_rows).seen()
        # A table of one column may only frame a text, such as CSV lines in an e-mail.
        rows = seen.table.rows
        has_struck = any(isinstance(cell, Struck) for row in rows for cell in row.cells)
        if seen.left_out or has_struck or any(len(row.cells) > 1 for row in rows):
            return [seen]
    return [_plain(text, most_rows, headings)]


def _sheets(data: bytes, most_rows: int) -> Iterable[Sheet] | None:
    if data.startswith(OLE) or xls.is_bare(data):
        return xls.sheets(data, most_rows)
    if data.startswith(ZIP):
        return _packed(Package(zipfile.ZipFile(io.BytesIO(data))), most_rows)
    head = decode_text(data[:8000]).lstrip()
    if _MHTML.match(head):
        return html.archive_sheets(data, most_rows)
    if not head.startswith("<"):
        return None
    if re.search(r"<(\w+:)?Workbook\b", head) and not re.search("<html", head, re.I):
        return xml2003.sheets(data, most_rows)
    if "opendocument.spreadsheet" in head:
        return ods.sheets(data, b"", most_rows)
    if _HTML.search(head):
        return html.page_sheets(decode_text(_short(data)), most_rows)
    if head.startswith("<?xml"):
        raise foreign.not_a_spreadsheet("XML")
    return None


def _packed(package: Package, most_rows: int) -> Iterable[Sheet]:
    package.refuse_if_swollen()
    foreign.refuse_by_parts(package)
    if "content.xml" in package:
        content = package.read("content.xml", ods.MAX_CONTENT_BYTES)
        return ods.sheets(content, package.read("styles.xml"), most_rows)
    read = xlsb.sheets if package.workbook.endswith(".bin") else xlsx.sheets
    return read(package, most_rows)


def _plain(text: str, most_rows: int, headings: Strength) -> Seen:
    caution = tr("Plain text cannot show hidden or struck-through rows: every row counts.")
    return Seen(text_table(text, most_rows, headings), [plain_note(caution)])  # true of all text


def _short(data: bytes) -> bytes:
    if len(data) > MAX_BYTES:
        raise Unreadable(tr("{path} is larger than 5 MB.", path=tr("The text")))
    return data


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except Unreadable:
        raise
    except Exception as error:  # each parser fails in ways of its own on a damaged file
        raise Unreadable(
            tr("The workbook is damaged or incomplete. Open it and save it again.")
        ) from error


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, OLE)) or xls.is_bare(data)


def workbook_tables(data: bytes) -> list[Table]:
    """For programs written against a release. The product does not use it."""
    sheets = [sheet for sheet in seen_in_file(data) if not sheet.is_hidden]
    if any(sheet.is_cut for sheet in sheets):
        raise too_many_rows()
    return [sheet.table for sheet in sheets]
