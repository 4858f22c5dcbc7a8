"""What a linked workbook has for each line that the line has not taken yet."""

import hashlib
from collections.abc import Sequence
from typing import TYPE_CHECKING

from desk.domain.core.bids import Cells, Finding, warning
from desk.domain.core.language import tr
from desk.domain.core.tone import Statement, Tone
from desk.intake.cells import merged, write_cells
from desk.ui.rounds.line_card import LineCard
from desk.ui.rounds.linked_workbook import LinkedWorkbook
from desk.workflows.bidding.line_draft import Stay, same_bids
from desk.workflows.bidding.open_drafts import OpenDrafts

if TYPE_CHECKING:
    from desk.intake.meaning.bids import Reading


class WorkbookOffers:
    """The workbook's changes for each line. A draft remembers what each workbook last gave it."""

    def __init__(self, workbook: LinkedWorkbook, drafts: OpenDrafts) -> None:
        self._workbook, self._drafts = workbook, drafts

    def offer(self, card: LineCard) -> "Reading | None":
        return self._change(card) if card.is_open else None

    def _change(self, card: LineCard) -> "Reading | None":
        reading, name = self._workbook.reading, card.dossier.id
        found = reading.lines.get(name) if reading else None
        draft = self._drafts.draft(name)
        if found is None or draft.workbooks.get(self._name) == _digest(found.entries):
            return None
        if same_bids(rows_for(card, found), draft.rows):
            self._drafts.note_workbook(name, self._name, _digest(found.entries))
            return None
        return found

    def once_taken(self, card: LineCard, reading: "Reading") -> dict[str, str]:
        return {
            **self._drafts.draft(card.dossier.id).workbooks,
            self._name: _digest(reading.entries),
        }

    def remarks(self, card: LineCard) -> list[Statement]:
        if found := self.offer(card):
            text = tr("F5 takes the workbook's bids: {bids}", bids=_listed(card, found))
            return [Statement(Tone.CAUTION, text)]
        if not (card.is_open and self._is_dropped(card)):
            return []
        text = tr("The linked workbook no longer has this line.")
        advice = tr("Ctrl+W withdraws it.") if card.bank.latest else tr("Ctrl+Shift+Del clears it.")
        return [Statement(Tone.CAUTION, f"{text} {advice}")]

    def warnings(self, card: LineCard) -> list[Finding]:
        """Warns a review that the workbook differs, even after the cut-off by our clock."""
        if found := self._change(card):
            text = tr(
                "The linked workbook has changed, and now has: {bids}",
                bids=_listed(card, found),
            )
        elif self._is_dropped(card):
            text = tr("The linked workbook no longer has this line.")
        elif self._workbook.doubt and self._name in card.draft.workbooks:
            text = tr(
                "The linked workbook may hold other bids. To read it, answer a question (F5)."
            )
        elif self._workbook.trouble and self._name in card.draft.workbooks:
            text = tr("The linked workbook cannot be read, and may hold other bids.")
        else:
            return []
        return [warning("workbook", None, text)]

    @property
    def _name(self) -> str:
        return _digest(str(self._workbook.path))

    def _is_dropped(self, card: LineCard) -> bool:
        """Whether the workbook gave the line its bids, and now has none for it."""
        reading, name = self._workbook.reading, card.dossier.id
        if not (reading and self._workbook.reads_for(name)):
            return False
        is_live = bool(card.bank.latest or (card.ladder.bids and card.stay is not Stay.WITHDRAWN))
        return name not in reading.lines and self._name in card.draft.workbooks and is_live


def rows_for(card: LineCard, reading: "Reading") -> Sequence[Cells]:
    read = write_cells(card.auction, reading.entries)
    return merged(card.draft.rows, read, reading.columns) if card.auction.takes_quote else read


def _listed(card: LineCard, reading: "Reading") -> str:
    typed = card.as_typed(rows_for(card, reading))
    bids = "; ".join(" / ".join(filter(None, cells)) for cells in typed if not cells.blank)
    return bids or tr("no bids")


def _digest(value: object) -> str:
    if isinstance(value, tuple):  # 99.5 and 99.50 are one quote
        value = [(x.row, x.quote and x.quote.normalize(), x.amount, x.isin) for x in value]
    return hashlib.sha256(repr(value).encode()).hexdigest()[:16]
