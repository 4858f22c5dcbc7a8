"""Workbooks packed in a zip. Nothing is unpacked to disk."""

import io
import zipfile
from pathlib import PurePosixPath

from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.intake.formats import ZIP, foreign
from desk.intake.tables import MAX_WORKBOOK_BYTES

MOST_FILES = 40  # in a zip
_WORKBOOKS = (".xls", ".xlsx", ".xlsm", ".xlsb", ".ods")


def unzipped(data: bytes, notes: list[str]) -> list[tuple[str, bytes]] | None:
    """The workbooks in an archive. None for any other file, even one that is a zip inside."""
    if not data.startswith(ZIP):
        return None
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if {"[content_types].xml", "content.xml"} & {n.lower() for n in archive.namelist()}:
                return None
            return [(part.filename, _whole(archive, part)) for part in _workbooks(archive, notes)]
    except Unreadable:
        raise
    except Exception as error:  # each way of compressing fails in a way of its own
        raise Unreadable(tr("The file is damaged or incomplete. Download it again.")) from error


def _whole(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> bytes:
    with archive.open(part) as stream:
        return stream.read(part.file_size + 1)  # bounded, whatever it would really unpack to


def _workbooks(archive: zipfile.ZipFile, notes: list[str]) -> list[zipfile.ZipInfo]:
    parts = [p for p in archive.infolist() if not (p.is_dir() or p.filename.startswith("__MACOSX"))]
    wanted = [p for p in parts if PurePosixPath(p.filename).suffix.lower() in _WORKBOOKS]
    if len(parts) > MOST_FILES:
        raise Unreadable(tr("The zip holds more than {count} files.", count=MOST_FILES))
    if sum(part.file_size for part in wanted) > MAX_WORKBOOK_BYTES:
        raise Unreadable(tr("The workbook unpacks to more than {size} MB.", size=50))
    if any(part.flag_bits & 1 for part in wanted):
        raise foreign.has_password()
    if others := [part.filename for part in parts if part not in wanted]:
        notes.append(tr("Not read, as they are not workbooks: {names}.", names=", ".join(others)))
    return wanted
