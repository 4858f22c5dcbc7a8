"""One line's draft, as both the round and the ticket use it. It has no Qt in it."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from decimal import Decimal
from enum import Enum, StrEnum
from functools import lru_cache
from itertools import zip_longest
from typing import Any, NamedTuple

from desk.domain.bidding.bid_rules import quote_to_send
from desk.domain.bidding.slips import looks_like_the_other_kind
from desk.domain.book.dossier import Dossier
from desk.domain.book.recovery_forms import Fate
from desk.domain.core.auction import QUOTE_CEILING, Auction
from desk.domain.core.bids import Bid, Cells, Entry, Finding, as_entries
from desk.domain.core.errors import Refused
from desk.domain.core.language import phrase, tr
from desk.domain.core.money import Cents, plain
from desk.domain.core.tone import Statement, Tone
from desk.intake.cells import read_cells, write_cells
from desk.intake.numbers import read_quote
from desk.journal.records import Draft
from desk.workflows.bidding.notation import Notation
from desk.workflows.tables.market_levels import MarketLevel


class DraftSource(StrEnum):
    """Where a draft's rows came from. The values are stored."""

    TYPED = "typed"
    SHEET = "sheet"
    PACKING = "packing"


class Stay(Enum):
    """Why a draft stays out of its round until a trader says otherwise."""

    HELD = phrase("The line is on hold.")
    WITHDRAWN = phrase("The line has not been edited since it was withdrawn.")
    OVERTAKEN = phrase("Other bids have been sent since the line was last edited.")

    @property
    def reason(self) -> str:
        return tr(self.value)

    def said_of(self, dossier: Dossier) -> Statement:
        """Says why the draft stays out.

        A withdrawal that the Bank has not confirmed is a caution.
        """
        if self is Stay.WITHDRAWN and dossier.position.may_hold_bids:
            text = tr(
                "The withdrawal is not confirmed, so bids may stand. Ctrl+W sends it again."
                " A recovery form cannot withdraw: telephone the Bank."
            )
            return Statement(Tone.CAUTION, text)
        return Statement(Tone.CAUTION if self is Stay.OVERTAKEN else Tone.PLAIN, self.reason)


class Departure(NamedTuple):
    """A message or a form that has left. One without bids is a withdrawal."""

    seq: int
    reference: str
    at: datetime
    bids: tuple[Bid, ...]
    may_count: bool


def departures(dossier: Dossier) -> list[Departure]:
    """The messages and forms that have left for the line, in the order in which they left."""
    position = dossier.position
    messages = (
        Departure(one.seq, one.reference, one.sent_at, one.bids, one.may_have_arrived)
        for one in (*position.cancelled_with, *position.applications)
        if one.has_left
    )
    forms = (
        Departure(one.seq, one.reference, one.at, one.bids, one.fate is not Fate.LATE)
        for one in position.forms
        if one.has_left
    )
    return sorted((*messages, *forms), key=lambda one: one.seq)


def departure_references(dossier: Dossier) -> frozenset[str]:
    return frozenset(one.reference for one in departures(dossier))


def has_left(dossier: Dossier, bids: Sequence[Bid]) -> bool:
    """Whether these bids stand or were the last to leave, and have not been withdrawn since."""
    gone = departures(dossier)
    is_withdrawn = bool(gone) and not gone[-1].bids
    if is_withdrawn and (dossier.position.pending is not None or not dossier.standing):
        return False
    return dossier.position.was_last_sent(bids)


@dataclass(frozen=True)
class LineDraft:
    """One line's draft: its `rows`, which mean the same at every seat, and how they came to be."""

    rows: tuple[Cells, ...] = ()
    typed: tuple[Cells, ...] = ()  # the same rows in this seat's shorthand
    reference: Decimal | None = None  # as a trader typed it, which the journal may not have yet
    level: Decimal | None = None  # from which the relative quotes count
    source: DraftSource = DraftSource.TYPED
    held: bool = False
    # What had left for the line when a trader last touched it. None is for bids that a command
    # was given, which are meant now.
    seen: frozenset[str] | None = None
    workbooks: Mapping[str, str] = field(default_factory=dict)  # a digest of what each last gave
    worst_case: Cents | None = None  # against the orders, when the rows were packed
    warnings: tuple[Finding, ...] = ()  # what the screen knows and the journal does not
    market: MarketLevel | None = None  # from a table. It is the reference unless one is typed

    @property
    def is_blank(self) -> bool:
        return all(cells.blank for cells in self.rows)

    def bids(self, auction: Auction) -> list[Bid | None]:
        """The bid in each filled row, or None for a row that is begun and is not a whole bid."""
        return [bid_in(auction, cells) for cells in self.rows if not cells.blank]

    def stay(self, dossier: Dossier) -> Stay | None:
        return Stay.HELD if self.held else self.left_behind(dossier)

    def left_behind(self, dossier: Dossier) -> Stay | None:
        """Whether the draft is withdrawn or overtaken, regardless of any hold."""
        if self.seen is None or dossier.auction is None:
            return None
        ours = Counter(self.bids(dossier.auction))
        for one in reversed(departures(dossier)):
            if one.reference in self.seen and ours:
                break
            if not one.bids:
                return Stay.WITHDRAWN
            if Counter(one.bids) == ours:
                break
            if one.may_count:
                return Stay.OVERTAKEN if ours else None
        return None

    def following(self, dossier: Dossier, notation: Notation) -> "LineDraft":
        """The draft with any newer bids from elsewhere, if its own rows have left.

        No edit is lost.
        """
        if self.is_blank or self.left_behind(dossier) is not Stay.OVERTAKEN:
            return self
        gone, ours = departures(dossier), Counter(self.bids(notation.auction))
        known = [number for number, one in enumerate(gone) if one.reference in (self.seen or ())]
        if not any(Counter(one.bids) == ours for one in gone[max(known, default=0) :]):
            return self
        newest = next(one for one in reversed(gone) if one.may_count)
        rows = write_cells(notation.auction, as_entries(newest.bids))
        return self.with_typed(notation, [notation.shown(cells) for cells in rows])

    def with_typed(
        self, notation: Notation, typed: Sequence[Cells], source: DraftSource = DraftSource.TYPED
    ) -> "LineDraft":
        pairs = zip_longest(typed, self.typed, self.rows)
        is_alike = notation.reference == self.level
        rows = tuple(
            row if is_alike and row and new == old else notation.to_draft(new)
            for new, old, row in pairs
            if new is not None
        )
        draft = replace(self, rows=rows, typed=tuple(typed), level=notation.reference)
        return draft if source is self.source else replace(draft, source=source, worst_case=None)

    def counted_from(self, notation: Notation) -> "LineDraft":
        """The draft under a reference that no trader here has set. Each quote keeps its figure."""
        if notation.reference == self.level:
            return self
        typed = tuple(notation.tidied(notation.shown(cells)) for cells in self.rows)
        if self.level is None:  # a relative quote had no figure to keep
            return self.with_typed(notation, typed, self.source)
        return replace(self, typed=typed, level=notation.reference)

    def state(self, notation: Notation) -> dict[str, Any]:
        """The draft's details, which are stored beside its rows."""
        return {
            "relative": [one.quote if notation.is_relative(one) else "" for one in self.typed],
            "level": None if self.level is None else plain(self.level),
            "source": self.source.value,
            "held": self.held,
            "seen": sorted(self.seen or ()),
            "workbooks": dict(self.workbooks),
            "worst_case": self.worst_case,
            "market": self.market.stored() if self.market else None,
        }


Drafts = Mapping[str, LineDraft | Sequence[Cells]]  # by auction


def as_draft(given: LineDraft | Sequence[Cells]) -> LineDraft:
    return given if isinstance(given, LineDraft) else LineDraft(tuple(given))


def restored(
    stored: Draft | None, state: Mapping[str, Any], dossier: Dossier, notation: Notation
) -> LineDraft:
    """The draft from its stored rows and state.

    A relative quote comes back only if it still gives the figure in the rows.
    """
    rows = stored.rows if stored else ()
    market = MarketLevel.restored(state["market"]) if state.get("market") else None
    if market and dossier.reference is None:
        notation = replace(notation, reference=market.level)
    typed = [notation.tidied(notation.shown(cells)) for cells in rows]
    if (level := state.get("level")) and Decimal(level) == notation.reference:
        for number, quote in enumerate(state["relative"][: len(typed)]):
            typed[number] = typed[number]._replace(quote=quote or typed[number].quote)
    # A release stored only the time of the last edit.
    earlier = (one.reference for one in departures(dossier) if stored and one.at < stored.editor.at)
    waiting = zip(rows, typed, strict=True)  # a relative quote that had no reference may have one
    return LineDraft(
        rows=tuple(
            notation.to_draft(new) if notation.is_relative(old) else old for old, new in waiting
        ),
        typed=tuple(typed),
        reference=dossier.reference,
        level=notation.reference,
        source=DraftSource(state.get("source", DraftSource.TYPED)),
        held=state.get("held", False),
        seen=frozenset(state.get("seen", earlier)),
        workbooks=state.get("workbooks", {}),
        worst_case=state.get("worst_case"),
        market=market,
    )


def bid_in(auction: Auction, cells: Cells) -> Bid | None:
    entry = entry_in(cells)
    quote = quote_to_send(auction, entry.quote) if entry else None
    if entry is None or quote is None or entry.amount is None:
        return None
    return Bid(quote, entry.amount, entry.isin)


@lru_cache(maxsize=256)  # a keystroke changes one row
def entry_in(cells: Cells) -> Entry | None:
    return next(iter(read_cells([cells])[0]), None)


def same_bids(one: Sequence[Cells], other: Sequence[Cells]) -> bool:
    """Whether two sets of rows hold the same bids, however their figures are written."""
    return tuple(one) == tuple(other) or read_cells(one) == read_cells(other)


def read_reference_level(auction: Auction | None, text: str) -> Decimal | None:
    level = read_quote(text) if text.strip() else None
    if auction and level is not None and abs(level) >= QUOTE_CEILING:
        raise Refused(tr("{text} is not a price, yield or rate.", text=text.strip()))
    if auction and level is not None and looks_like_the_other_kind(auction, level):
        raise Refused(tr("The reference must be of the same kind as the bids."))
    return level
