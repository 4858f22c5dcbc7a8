"""Where a table of orders has each thing, by its headings in Italian or English."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from desk.domain.core.auction import Auction, QuoteKind
from desk.domain.core.language import tr
from desk.intake import headings
from desk.intake.column_labels import Header, header_at
from desk.intake.figures import is_figure
from desk.intake.headings import Holds, heading_of
from desk.intake.layout import Layout, amounts_unit, with_footnoted_unit, wrong_kind
from desk.intake.numbers import quoted
from desk.intake.tables import Row, at_row

_NUMBER = r"(id|n|no|nr|num|numero|number|cod|codice|code)"
_LEVEL = r"(price|prezzo|px|yield|rendimento|rend|rate|tasso|quote|quotazione)"
# For each thing, the surest heading first.
_SPELLINGS = {
    "reference": (
        rf"((order|ordine|client|cliente) )?(ref|reference|rif|riferimento)( ordine| {_NUMBER})?",
        rf"{_NUMBER} (d )?ordine|order {_NUMBER}",
        r"order|ordine|id",
    ),
    "client": (
        r"(nome )?(client|cliente|customer)( name)?|ragione sociale",
        r"controparte|counterparty|investor|investitore|nominativo|name|nome",
    ),
    "account": (r"(tipo (di )?)?(account|conto)( type)?|capacity|conto proprio terzi",),
    "limit": (
        rf"({_LEVEL} )*(limit|limite)( di)?( {_LEVEL})*( eur| euro)?",
        rf"{_LEVEL}( {_LEVEL})?( eur| euro)?",
    ),
}
_HEADINGS_WITHIN = 100  # rows


@dataclass(frozen=True)
class OrderLayout(Layout):
    """Its `quote` is the limit. A client may be called Total, or BTP Fund."""

    reference: int | None = None
    client: int | None = None
    account: int | None = None

    def is_named(self, row: Row) -> bool:
        return row.at(self.reference) != "" and (row.at(self.client), row.at(self.account)) != (
            "",
            "",
        )

    def is_heading(self, row: Row) -> bool:
        return any(one and row.cells == one.cells for one in (self.header, self.subheader))

    def has_figures(self, row: Row) -> bool:
        return not self.is_heading(row) and (self.is_named(row) or super().has_figures(row))

    def is_called_total(self, row: Row) -> bool:
        if self.is_named(row):
            return False
        is_a_clients = row.at(self.reference) == "" and row.at(self.quote) != ""
        return not is_a_clients and super().is_called_total(row)

    def other_columns(self, rows: Sequence[Row]) -> list[int]:
        ours = (self.reference, self.client, self.account)
        return [column for column in super().other_columns(rows) if column not in ours]


def strength(cells: Iterable[object]) -> int:
    """How many of an order's five things a row's cells name."""
    return len({found[0] for cell in cells if (found := _named_by(cell))})


def _named_by(cell: object) -> tuple[str, int] | None:
    """What it heads, and how doubtfully."""
    if not isinstance(cell, str) or len(cell) > 80 or re.search("[1-9]", cell.replace("1000", "")):
        return None
    words = " ".join(headings.words_in(cell))
    for name, spellings in _SPELLINGS.items():
        for doubt, spelling in enumerate(spellings):
            if re.fullmatch(spelling, words):
                return name, doubt
    return _as_amount(cell)


def _as_amount(label: str) -> tuple[str, int] | None:
    heading = heading_of(label)
    return ("amount", not heading.exact) if heading and heading.holds is Holds.AMOUNT else None


def order_layout(rows: Sequence[Row], auction: Auction) -> OrderLayout | None:
    """None for a table with no headings of orders."""
    strengths = [strength(row.cells) for row in rows[:_HEADINGS_WITHIN]]
    if max(strengths, default=0) < 2:
        return None
    at = strengths.index(max(strengths))
    header = header_at(rows, at, lambda row, n: is_figure(row.at(n)))
    if header.second and any(map(is_figure, header.second.cells)):  # an order, after all
        header = replace(header_at(rows[: at + 1], at, lambda *_: False), body=rows[at + 1 :])
    found = {name: _column(header, name) for name in (*_SPELLINGS, "amount")}
    needed = {"reference": "reference, riferimento", "client": "client, cliente"}
    needed |= {"amount": "amount, importo"} | (
        {"limit": "limit, limite"} if auction.takes_quote else {}
    )
    for name in (name for name in needed if found[name] is None):
        raise at_row(
            header.row, tr("No column has one of these headings: {names}.", names=needed[name])
        )
    limit, amount = found["limit"], found["amount"]
    if limit is not None and auction.takes_quote:
        _refuse_other_kind(header, limit, auction)
    layout = OrderLayout(
        header.titles,
        header.body,
        limit,
        amount,
        None,
        amounts_unit(header, limit, amount),
        header.row,
        header.second,
        header.labels,
        reference=found["reference"],
        client=found["client"],
        account=found["account"],
    )
    return with_footnoted_unit(layout)


def unheaded_layout(rows: Sequence[Row]) -> OrderLayout | None:
    """Rows copied without their headings, in the book's own order of columns."""
    width = max((len(row.cells) for row in rows), default=0)
    if width not in (4, 5) or not is_figure(rows[0].at(width - 1)):
        return None
    said = (
        tr("With no headings, columns were read as reference, client, limit and amount.")
        if width == 4
        else tr(
            "With no headings, columns were read as reference, client, account, limit and amount."
        )
    )
    account = 2 if width == 5 else None
    layout = OrderLayout(
        (), rows, width - 2, width - 1, None, notes=[said], reference=0, client=1, account=account
    )
    return with_footnoted_unit(layout)


def _column(header: Header, name: str) -> int | None:
    doubts = {
        column: found[1]
        for column, label in enumerate(header.labels)
        if (found := _named_by(label) or _named_by(header.row.at(column))) and found[0] == name
    }
    best = [column for column, doubt in doubts.items() if doubt == min(doubts.values())]
    if len(best) > 1:
        names = ", ".join(quoted(header.labels[column]) for column in best)
        sentence = tr("These columns could hold the same thing: {names}. Keep one.", names=names)
        raise at_row(header.row, sentence)
    return next(iter(best), None)


def _refuse_other_kind(header: Header, limit: int, auction: Auction) -> None:
    heading = heading_of(re.sub("(?i)limite?", "", header.labels[limit]))
    other = Holds.YIELD if auction.quote_kind is QuoteKind.PRICE else Holds.PRICE
    if heading and heading.holds is other:
        raise wrong_kind(header.row, auction)
