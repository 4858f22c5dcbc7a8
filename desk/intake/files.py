"""A CSV file of bids."""

import csv
from pathlib import Path

from desk.domain.bids import Cells, Entry
from desk.domain.errors import Unreadable
from desk.domain.language import tr
from desk.domain.text import decode_text
from desk.intake.cells import read_cells


def read_bid_file(path: Path) -> tuple[Entry, ...]:
    lines = decode_text(path.read_bytes()).splitlines() or [""]
    table = csv.DictReader(lines, delimiter=max(",;\t", key=lines[0].count), restval="")
    if "amount" not in (table.fieldnames or ()):
        raise Unreadable(tr("The file has no column of amounts."))
    rows = [Cells(*(row.get(name, "") for name in Cells._fields)) for row in table]
    entries, unreadable = read_cells(rows)
    if unreadable:
        raise Unreadable(" ".join(finding.text for finding in unreadable))
    return entries
