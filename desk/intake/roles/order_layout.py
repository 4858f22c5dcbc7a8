"""Finding the columns of a table of orders, by its headings in Italian or English."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from desk.domain.core.auction import Auction
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.orders.order import Account
from desk.intake import headings
from desk.intake.figures import is_figure
from desk.intake.headings import Holds, heading_of
from desk.intake.names import starts_with_name
from desk.intake.roles import totals
from desk.intake.roles.accounts import account_in, account_titled, account_under
from desk.intake.roles.amount_column import find_amount, find_derived
from desk.intake.roles.column_labels import Header, header_at
from desk.intake.roles.columns import Columns
from desk.intake.roles.doubts import ColumnRole, MarkedSheet
from desk.intake.roles.layout import (
    Layout,
    layout_of,
    unknown_headings,
    with_footnoted_unit,
    with_totals,
)
from desk.intake.roles.questions import NO_SOURCE, TableSource
from desk.intake.roles.quote_column import find_quote
from desk.intake.roles.words import is_plain_side
from desk.intake.tables import Row, at_row

_NUMBER = r"(id|n|no|nr|num|numero|number|cod|codice|code)"
_LEVEL = r"(price|prezzo|px|yield|rendimento|rend|rate|tasso|quote|quotazione)"
# For each thing, the surest heading first.
_SPELLINGS = {
    "reference": (
        rf"((order|ordine|client|cliente) )?(ref|reference|rif|riferimento)( ordine| {_NUMBER})?",
        rf"{_NUMBER} (d )?ordine|order {_NUMBER}",
        r"order|ordine|id|ticket( id| no)?|cl ?ord ?id|orderid|ord id|protocollo",
    ),
    "client": (
        r"(nome )?(client|cliente|customer)( name)?|ragione sociale",
        r"controparte|counterparty|investor|investitore|nominativo|ctp|cpty|ctpy|ordinante|intestatario|sottoscrittore|name|nome",
    ),
    "account": (
        r"(tipo (di )?)?(account|conto)( type)?|capacity"
        r"|(conto )?(proprio terzi|terzi proprio)|p t|t p|c p|p c",
    ),
    "limit": (
        rf"({_LEVEL} )*(limit|limite)( di)?( {_LEVEL})*( eur| euro)?",
        rf"{_LEVEL}( {_LEVEL})?( eur| euro)?",
    ),
}
_CODE = re.compile(r"(?!\d\d?[/.-]\d\d?[/.-]\d|\d{4}-\d\d-\d\d|-?\d+[.,]\d+$)(?=.*\d)[\w#/.-]+")
_YEAR_AND_NUMBER = re.compile(r"\d{4}/\d+")
_NO_NAME = re.compile(
    r"\b(not[ae]s?|remarks?|comment\w*|sales|trader|operatore|venditore|desk|book|data|date|ora|time"
    r"|tipo|type|titolo|security|bond|divisa|valuta|ccy|currency|paese|country|canale|channel)\b",
    re.I,
)
_NO_CLIENT = re.compile(r"eur|limite?|lmt|market|mkt|mercato|al meglio|gtc|day", re.I)
_OF_WORDS = (ColumnRole.SIDE, ColumnRole.STATUS)
_HEADINGS_WITHIN = 100  # rows


@dataclass(frozen=True)
class OrderLayout(Layout):
    """The layout of a table of orders, whose `quote` is the limit.

    A client may be called Total or BTP Fund, so a name alone decides nothing about a row.
    """

    reference: int | None = None
    client: int | None = None
    account: int | None = None

    def is_named(self, row: Row) -> bool:
        return row.at(self.reference) != "" and (row.at(self.client), row.at(self.account)) != (
            "",
            "",
        )

    def has_figures(self, row: Row) -> bool:
        return not self.is_heading(row) and (self.is_named(row) or super().has_figures(row))

    def is_called_total(self, row: Row) -> bool:
        if self.is_named(row):
            reference = str(row.at(self.reference))
            return totals.is_total_label(reference) and not re.search(r"[-/_]?\d+$", reference)
        is_a_clients = row.at(self.reference) == "" and row.at(self.quote) != ""
        is_plain = re.fullmatch(r"(sub)?tot\w*\W*", str(row.at(self.client)), re.I)
        return (bool(is_plain) or not is_a_clients) and totals.has_total_label(row)

    def is_no_entry(self, row: Row, above: Sequence[Row]) -> bool:
        """Whether a row that holds the sum of those `above` is a total.

        A real order has a reference.
        """
        if not self.is_named(row):
            is_bare = row.at(self.reference) == row.at(self.client) == row.at(self.account) == ""
            return is_bare or super().is_no_entry(row, above)
        is_unlike = _has_digit(above[-1].at(self.reference)) > _has_digit(row.at(self.reference))
        is_called = totals.is_total_label(str(row.at(self.reference))) or re.fullmatch(
            r"(sub)?total[ei]?\W*", str(row.at(self.client)), re.I
        )
        return bool(is_called) or (is_unlike and super().is_no_entry(row, above))

    def is_note(self, row: Row) -> bool:
        if self.has_figures(row):
            return False
        if len(row.cells) - row.cells.count("") > 2 and any(map(is_figure, row.cells)):
            raise self.out_of_line(row)
        return True

    def is_stray_entry(self, title: Row) -> bool:
        return self.is_named(title) and is_figure(title.at(self.amount))

    def out_of_line(self, row: Row) -> Unreadable:
        return at_row(row, tr("This may be an order, but it is out of place in the table."))

    def unread_columns(self, rows: Sequence[Row]) -> list[int]:
        ours = (self.reference, self.client, self.account)
        return [column for column in super().unread_columns(rows) if column not in ours]

    def other_columns(self, rows: Sequence[Row]) -> list[int]:
        return [n for n in self.unread_columns(rows) if n not in self.sheet.column_roles]


def _has_digit(cell: object) -> bool:
    return bool(re.search(r"\d", str(cell)))


def strength(cells: Iterable[object]) -> int:
    """How many of an order's five fields a row's cells name."""
    return len({found[0] for cell in cells if (found := _named_by(cell))})


def _named_by(cell: object) -> tuple[str, int] | None:
    """The field that a heading names, and a rank that is higher the more doubtful it is."""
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


def order_layout(
    rows: Sequence[Row], auction: Auction, source: TableSource = NO_SOURCE
) -> OrderLayout | None:
    """The layout of a table of orders, or None if it has no headings."""
    strengths = [strength(row.cells) for row in rows[:_HEADINGS_WITHIN]]
    if max(strengths, default=0) > 1:
        at = strengths.index(max(strengths))
    elif (unknown := unknown_headings(rows, 1)) and len(unknown.cells) > 2:
        at = rows.index(unknown)
    else:
        return None
    header = header_at(rows, at, lambda row, n: is_figure(row.at(n)))
    if header.second and any(map(is_figure, header.second.cells)):  # an order, after all
        header = replace(header_at(rows[: at + 1], at, lambda *_: False), body=rows[at + 1 :])
    columns = Columns(header, auction, "orders", source)
    _find_headed(columns)
    columns.find_sides_and_statuses()
    find_derived(columns)
    find_amount(columns)
    find_quote(columns, _missing("limit, limite"), is_needed=auction.takes_quote, limit_first=True)
    _find_by_contents(columns)
    return _finished(columns, rows, source)


def unheaded_layout(
    rows: Sequence[Row], auction: Auction | None = None, source: TableSource = NO_SOURCE
) -> OrderLayout | None:
    """The layout of rows that were copied without headings, in the order book's columns."""
    width = max((len(row.cells) for row in rows), default=0)
    if auction and source.answers.given.columns:
        columns = Columns(Header((), Row(0, ()), None, rows, (), ()), auction, "orders", source)
        columns.find_sides_and_statuses()
        find_derived(columns)
        find_amount(columns)
        find_quote(columns, _missing("limit, limite"), is_needed=auction.takes_quote)
        _find_by_contents(columns)
        return _finished(columns, rows, source)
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
    roles = {0: ColumnRole.REFERENCE, 1: ColumnRole.CLIENT, 2: ColumnRole.ACCOUNT}
    roles |= {width - 2: ColumnRole.QUOTE, width - 1: ColumnRole.AMOUNT}
    layout = OrderLayout(
        (),
        rows,
        width - 2,
        width - 1,
        None,
        notes=[said],
        reference=0,
        client=1,
        account=account,
        sheet=MarkedSheet(source.name, rows, column_roles=roles),
        source=source,
    )
    return with_totals(with_footnoted_unit(layout))


def _finished(columns: Columns, rows: Sequence[Row], source: TableSource) -> OrderLayout:
    layout = replace(
        layout_of(OrderLayout, columns, rows, source),
        reference=columns.of(ColumnRole.REFERENCE),
        client=columns.of(ColumnRole.CLIENT),
        account=columns.of(ColumnRole.ACCOUNT),
    )
    return with_totals(with_footnoted_unit(layout))


def _missing(names: str) -> str:
    return tr("No column has one of these headings: {names}.", names=names)


def _headed(columns: Columns, role: ColumnRole) -> list[int]:
    """The columns with the surest heading for the role. `Ref` may head a price, `Ordine` a side."""
    ranks = {
        n: found[1]
        for n in columns.free()
        if (found := _named_by(columns.labels[n]) or _named_by(columns.header.row.at(n)))
        if found[0] == role and not _holds_something_else(columns, n)
    }
    return [n for n, rank in ranks.items() if rank == min(ranks.values())]


def _holds_something_else(columns: Columns, column: int) -> bool:
    figures = columns.figures.get(column)
    is_level = figures and figures.are_prices and any(q % 1 for q in figures.quotes.values())
    words = columns.words(column)
    return bool(is_level or (words and all(is_plain_side(word, "") for word in words)))


def _find_headed(columns: Columns) -> None:
    for role in (ColumnRole.REFERENCE, ColumnRole.CLIENT):
        if columns.of(role) is None and len(found := _headed(columns, role)) == 1:
            columns.assign(role, found)
    if columns.of(ColumnRole.ACCOUNT) is not None:
        return
    accounts = []
    has_client = columns.of(ColumnRole.CLIENT) is not None or _headed(columns, ColumnRole.CLIENT)
    for column in _headed(columns, ColumnRole.ACCOUNT):
        words = columns.words(column)
        if words and all(map(_has_digit, words)) and has_client:
            columns.roles[column] = ColumnRole.IGNORED  # an account's number
        elif has_client or all(map(account_in, words)):
            accounts.append(column)
        else:
            columns.roles[column], has_client = ColumnRole.CLIENT, True
    for column in () if accounts else columns.free():
        label, words = columns.labels[column], columns.words(column)
        found_in = {account_under(label, word) for word in words}
        is_amounts = column in columns.figures and columns.figures[column].are_lots
        is_headed = words and account_titled(label) is Account.OWN and not is_amounts
        is_ticked = account_titled(label) and words and None not in found_in
        is_said = Account.OWN in found_in and None not in found_in and words != {"p"}
        if is_headed or is_ticked or is_said:
            accounts.append(column)
    columns.assign(ColumnRole.ACCOUNT, accounts[:1])


def _find_by_contents(columns: Columns) -> None:
    """Finds the reference, which differs in every row, and the client, which names no security."""
    texts = {
        n: [str(cell) for row in columns.rows if (cell := row.at(n)) != ""]
        for n in columns.free()
        if not _NO_NAME.search(columns.labels[n]) and not heading_of(columns.labels[n])
    }
    # A reference such as 2026/1327 looks like a tender's name, but orders are never for tenders.
    texts = {
        n: cells
        for n, cells in texts.items()
        if cells
        and not all(starts_with_name(x) and not _YEAR_AND_NUMBER.fullmatch(x) for x in cells)
    }
    codes = [
        n
        for n, cells in texts.items()
        if len(set(cells)) == len(cells) and 2 * len(cells) > len(columns.rows)
        if all(_CODE.fullmatch(cell) for cell in cells)
        if n not in columns.figures or not columns.figures[n].are_lots
    ]
    names = [n for n, cells in texts.items() if all(re.search(r"[^\W\d]{2}", c) for c in cells)]
    names = [n for n in names if not all(_NO_CLIENT.fullmatch(cell) for cell in texts[n])]
    for role, found, spellings in (
        (ColumnRole.REFERENCE, codes, "reference, riferimento"),
        (ColumnRole.CLIENT, [n for n in names if n not in codes] or names, "client, cliente"),
    ):
        if columns.of(role) is None:
            found = _headed(columns, role) or columns.free(found)
            columns.is_by_contents = True
            # A heading may have misled us, so the question also offers what it gave another role.
            worded = [n for n, one in columns.roles.items() if one in _OF_WORDS]
            offered = found or [*columns.free(texts), *(n for n in worded if n not in columns.told)]
            for column in () if found else set(offered).intersection(worded):
                del columns.roles[column]
            columns.assign(role, offered, "" if found else _missing(spellings))
