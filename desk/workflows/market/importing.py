"""Taking in the Bank's published results."""

from pathlib import Path
from typing import NamedTuple

from desk.domain.admin.people import Role
from desk.domain.core.language import tr
from desk.domain.market.published import correction_text
from desk.intake.published import read_results
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import require
from desk.workflows.market import store


class Imported(NamedTuple):
    added: int
    known: int
    corrections: list[str]
    notes: list[str]  # whatever was not taken

    @property
    def summary(self) -> str:
        return tr(
            "Auctions added: {added}. Already known: {known}. Corrected: {corrected}.",
            added=self.added,
            known=self.known,
            corrected=len(self.corrections),
        )


def import_results(desk: Desk, path: Path) -> Imported:
    require(desk, *Role)
    results = read_results(path)
    update = store.keep(desk, list(results.rows.values()), path.name)
    outdated = [
        tr("{auction} was not imported: a later workbook gave other figures.", auction=row.title)
        for row in update.outdated
    ]
    corrections = [correction_text(old, new) for old, new in update.corrected]
    return Imported(len(update.added), len(update.known), corrections, results.notes + outdated)
