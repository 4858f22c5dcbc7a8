"""One table's rows, shared out among the lines of a round. No row's line is ever guessed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from desk.domain.core import auction_text
from desk.domain.core.auction import Auction
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.intake.figures import is_figure
from desk.intake.meaning.bids import Reading, read_rows
from desk.intake.names import Fit, naming_in
from desk.intake.numbers import quoted
from desk.intake.roles.doubts import Doubt
from desk.intake.roles.layout import Layout, find_layout
from desk.intake.roles.owners import Owners
from desk.intake.roles.questions import NO_SOURCE, TableSource
from desk.intake.tables import Row, Table, at_row, skipped


@dataclass
class Shares:
    """A table's rows, shared out among the lines of a round."""

    lines: dict[Auction, Reading] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    strays: list[str] = field(default_factory=list)  # bids for a security that is no line


class Unnamed(Unreadable):
    """Nothing in the table says which line any of it is for."""


class _Settled(Owners):
    """The owners of the rows for one line, once it is known which rows are not its own."""

    def __init__(self, layout: Layout, auction: Auction, foreign: Sequence[Row]) -> None:
        super().__init__(layout, auction)
        self._foreign = {row.number for row in foreign}

    def is_anothers(self, row: Row) -> bool:
        return row.number in self._foreign

    def other_owner(self, row: Row) -> str | None:
        return "-" if self.is_anothers(row) else None

    def leaves_unused(self, column: int) -> bool:
        return column not in self.columns

    def cautions(self) -> list[str]:
        return []


def share_out(
    table: Table,
    auctions: Sequence[Auction],
    *,
    in_millions: bool = False,
    source: TableSource = NO_SOURCE,
) -> Shares:
    layouts, faults = {}, {}
    for auction in auctions:
        try:
            if layout := find_layout(table.rows, auction, in_millions=in_millions, source=source):
                layouts[auction] = layout
        except Unreadable as error:
            faults[auction] = error
    if not layouts:
        cause = next(map(str, faults.values()), None)
        texts = (table.name, *(row.text for row in table.rows))
        for auction, fault in faults.items():
            namings = (naming_in(text, auction) for text in texts)
            if isinstance(fault, Doubt) and any(one and one.fit >= Fit.LIKELY for one in namings):
                raise fault
        is_named = cause and any(_lines_named(text, auctions) for text in texts)
        kind = Unreadable if is_named else Unnamed
        raise kind(cause or tr("No bids were found: there are no headings and no figures."))
    if sides := {auction: layout for auction, layout in layouts.items() if layout.notes}:
        return _side_by_side(sides)
    # A line that cannot read this table still has its say on whose rows they are.
    spare = next(iter(layouts.values()))
    return _Sharing(table, {one: layouts.get(one, spare) for one in auctions}, faults).shares()


def _lines_named(text: str, auctions: Sequence[Auction]) -> list[Auction]:
    return [one for one in auctions if (name := naming_in(text, one)) and name.fit is Fit.OURS]


def _could_be_either(row: Row, auctions: Sequence[Auction]) -> Unreadable:
    names = "; ".join(map(auction_text.title, auctions))
    return at_row(row, tr("It could be for several lines ({names}). Give one ISIN.", names=names))


def _side_by_side(layouts: Mapping[Auction, Layout]) -> Shares:
    shares = Shares()
    for auction, layout in layouts.items():
        if len(rivals := [one for one in layouts if layouts[one].amount == layout.amount]) > 1:
            raise _could_be_either(layout.titles[-1], rivals)
        reading = shares.lines[auction] = read_rows(layout, auction)
        reading.notes = [note for note in reading.notes if note not in layout.notes]
    first, *rest = layouts.values()
    shares.strays = [note for note in first.notes if all(note in one.notes for one in rest)]
    return shares


class _Sharing:
    def __init__(
        self, table: Table, layouts: Mapping[Auction, Layout], faults: Mapping[Auction, Unreadable]
    ) -> None:
        self._layouts, self._faults, self._shares = layouts, faults, Shares()
        self._layout = next(iter(layouts.values()))
        self._owners = {one: Owners(layout, one, table.name) for one, layout in layouts.items()}
        self._tab = _lines_named(table.name, list(layouts))
        figured = {r.number for one in layouts.values() for r in one.body if one.has_figures(r)}
        self._rows = [row for row in table.rows if row.number in figured]

    def shares(self) -> Shares:
        bids = [row for row in self._rows if not self._is_total(row)]
        fits = {fit for row in bids for fit in self._fits(row).values()}
        if fits <= {Fit.UNKNOWN}:
            raise Unnamed(
                tr(
                    "The table does not say which line its bids are for. Add a column of ISINs,"
                    " or a title above each line's bids."
                )
            )
        owners = {row.number: self._owner(row) for row in bids}
        for auction in (one for one in self._layouts if one in owners.values()):
            foreign = [row for row in self._rows if owners.get(row.number) is not auction]
            self._shares.lines[auction] = self._read(auction, foreign)
        return self._shares

    def _is_total(self, row: Row) -> bool:
        """Whether the row is a total, as judged by the lines for which it has a quote.

        A BOT's bid has no price, so a BTP's layout alone might take it for a total.
        """
        layouts = self._layouts.values()
        quoted_in = [one for one in layouts if is_figure(row.at(one.quote))]
        return any(one.is_total(row) for one in quoted_in or layouts)

    def _fits(self, row: Row) -> dict[Auction, Fit]:
        namings = ((one, owners.naming(row)) for one, owners in self._owners.items())
        return {one: naming.fit if naming else Fit.UNKNOWN for one, naming in namings}

    def _owner(self, row: Row) -> Auction | None:
        is_bare = sum(cell != "" for cell in row.cells) == 1 and row.at(self._layout.amount) != ""
        if is_bare and all(auction.takes_quote for auction in self._layouts):
            raise at_row(row, tr("It has no quote, and is not the total of any line."))
        fits = self._fits(row)
        possible = [one for one in fits if fits[one] is not Fit.OTHER]
        possible = [one for one in possible if fits[one] is Fit.OURS] or possible
        naming = self._owners[next(iter(possible or fits))].naming(row)
        if naming and not possible:
            reason = tr("{name} is not a line of this round", name=naming.text)
            self._shares.strays.append(skipped(row, reason))
            return None
        owner = possible[0]
        if not naming or fits[owner] is Fit.UNKNOWN or self._owners[owner].is_left_blank(row):
            raise at_row(row, tr("It is not clear which line this row is for. Give it its ISIN."))
        if len(possible) > 1 or (self._tab and owner not in self._tab):
            raise _could_be_either(row, list(dict.fromkeys([*possible, *self._tab])))
        if fits[owner] is Fit.LIKELY:
            values = {"name": quoted(naming.text), "line": auction_text.title(owner)}
            self._shares.notes.append(
                tr("{name} matches only {line}, and was read as that line.", **values)
            )
        return owner

    def _read(self, auction: Auction, foreign: Sequence[Row]) -> Reading:
        if isinstance(fault := self._faults.get(auction), Doubt):
            raise fault
        if auction in self._faults:
            raise Unreadable(f"{auction_text.title(auction)}: {self._faults[auction]}")
        layout = self._layouts[auction]
        try:
            reading = read_rows(layout, auction, _Settled(layout, auction, foreign))
        except Doubt:  # no answer would help if a block's line is unknown
            ours = {row.number for row in self._rows} - {row.number for row in foreign}
            self._refuse_breaks(auction, ours)
            raise
        reasons = (tr("it is for {other}", other="-"), tr("a note"))
        told_elsewhere = {skipped(row, reason) for row in foreign for reason in reasons}
        reading.notes = [note for note in reading.notes if note not in told_elsewhere]
        self._refuse_breaks(auction, {row.source for row in reading.rows})
        return reading

    def _refuse_breaks(self, auction: Auction, taken: set[int]) -> None:
        for row in self._rows:
            if row.number in taken and (words := self._owners[auction].break_above(row)):
                sentence = tr(
                    "This may begin another line's bids, and names no line. Give it an ISIN, or"
                    " remove it."
                )
                raise at_row(words, sentence)
