"""Choosing a workbook's visible sheets, and the notes on those that are not read."""

from collections.abc import Sequence
from pathlib import Path

from desk.disk import read_up_to
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.intake.roles.doubts import KnownAnswers
from desk.intake.roles.questions import TableSource
from desk.intake.seen.sheet import Seen
from desk.intake.tables import MAX_WORKBOOK_BYTES, as_note


def workbook_bytes(path: Path) -> bytes:
    data = read_up_to(path, MAX_WORKBOOK_BYTES)
    if len(data) > MAX_WORKBOOK_BYTES:
        raise Unreadable(tr("{path} is larger than 50 MB.", path=path))
    return data


def in_view(sheets: Sequence[Seen]) -> list[Seen]:
    return [sheet for sheet in sheets if (sheet.table.rows or sheet.is_cut) and not sheet.is_hidden]


def sheets_left_out(read: Sequence[Seen | None], sheets: Sequence[Seen]) -> list[str]:
    said = []
    if hidden := [sheet.table.name for sheet in sheets if sheet.is_hidden]:
        said.append(tr("Hidden sheets not read: {names}.", names=", ".join(hidden)))
    if others := [sheet.table.name for sheet in in_view(sheets) if sheet not in read]:
        said.append(tr("Sheets not read: {names}.", names=", ".join(others)))
    return said


def source_of(sheet: Seen, answers: KnownAnswers) -> TableSource:
    has_unseen_rows = any(as_note(note).rows_left_out for note in sheet.left_out)
    return TableSource(sheet.table.name, answers, has_unseen_rows)
