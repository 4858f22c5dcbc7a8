"""Putting the packing of a line's orders, or of every line's, into the grids."""

from collections.abc import Iterable, Mapping, Sequence

from desk.domain.core.bids import Bid, as_entries
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.core.tone import Statement, Tone
from desk.domain.orders.packing import Packing, pack_book
from desk.intake.cells import write_cells
from desk.ui.kit.backend import Backend
from desk.ui.rounds.import_bar import ImportBar
from desk.ui.rounds.line_card import LineCard
from desk.ui.rounds.round_lines import RoundLines
from desk.workflows.bidding.line_draft import DraftSource
from desk.workflows.bidding.order_remarks import beyond_text, worst_amount


class RoundPacking:
    def __init__(self, backend: Backend, lines: RoundLines, filling: ImportBar) -> None:
        self._backend, self._lines, self._filling = backend, lines, filling

    def pack_line(self) -> None:
        self._pack([self._lines.current] if self._lines.current else [])

    def pack_round(self) -> None:
        self._pack(self._lines.in_play)

    def take(self, packed: Mapping[str, Sequence[Bid]]) -> None:
        """Puts the packed bids into the grids, as one step of undo."""
        cards, books = self._lines.cards, self._backend.overview.orders
        typed = {
            name: cards[name].as_typed(write_cells(cards[name].auction, as_entries(bids)))
            for name, bids in packed.items()
        }
        worst = {
            x: worst_amount(cards[x].auction, books.get(x), bids) for x, bids in packed.items()
        }
        self._lines.fill(typed, DraftSource.PACKING, insists=True, worst_case=worst)
        self._say(Tone.PLAIN, tr("Lines packed: {count}. Ctrl+Z undoes it.", count=len(packed)))

    def _pack(self, cards: Iterable[LineCard]) -> None:
        books = self._backend.overview.orders
        wanted = [
            (card.auction, book)
            for card in cards
            if card.is_open and (book := books.get(card.dossier.id)) and book.live
        ]
        top_up_ticks = self._backend.desk.settings.desk.top_up_ticks

        def work_out(_: object) -> dict[str, Packing | str]:
            found: dict[str, Packing | str] = {}
            for auction, book in wanted:
                try:
                    found[auction.id] = pack_book(auction, book, top_up_ticks)
                    if not book.to_bid(auction) and not book.plan.own_bids:
                        found[auction.id] = beyond_text(auction, book)
                except Refused as refusal:
                    found[auction.id] = str(refusal)
            return found

        if wanted:
            self._filling.fill_from(work_out, self._show)
        else:
            self._say(Tone.CAUTION, tr("There are no orders to pack in an open line here."))

    def _show(self, found: Mapping[str, Packing | str]) -> bool:
        cards = self._lines.cards
        found = {name: one for name, one in found.items() if name in cards}
        packed = {name: one.bids for name, one in found.items() if isinstance(one, Packing)}
        self.take(packed)
        for name, one in found.items():
            cards[name].note("sending", [_verdict(one)])  # the next edit clears it
        if len(packed) < len(found):
            text = tr("Lines that could not be packed: {count}.", count=len(found) - len(packed))
            self._say(Tone.BAD, text)
        return bool(found) and len(packed) == len(found)

    def _say(self, tone: Tone, text: str) -> None:
        self._filling.forget_notes()
        self._filling.notes.say([Statement(tone, text)])


def _verdict(packing: Packing | str) -> Statement:
    if isinstance(packing, str):
        return Statement(Tone.BAD, packing)
    top_up = show_amount(sum(one.top_up for one in packing.packed))
    return Statement(Tone.PLAIN, tr("Packed, with a top-up of {amount}.", amount=top_up))
