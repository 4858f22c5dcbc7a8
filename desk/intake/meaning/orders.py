"""A table's rows as orders. Every row is read, or listed as skipped, or refuses the table."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from desk.domain.core.auction import Auction, QuoteKind
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.orders.order import MOST_ORDERS, Account, Order
from desk.intake import headings
from desk.intake.figures import is_figure, quote_in, reads
from desk.intake.formats import is_workbook, seen_in_clipboard, seen_in_file
from desk.intake.meaning import bids, workbook
from desk.intake.meaning.order_fields import order_in, order_reference_in
from desk.intake.names import starts_with_name
from desk.intake.numbers import quoted
from desk.intake.roles.accounts import account_titled, account_under, names_own_account
from desk.intake.roles.arithmetic import is_price, is_yield
from desk.intake.roles.doubts import NO_ANSWERS, Doubt, KnownAnswers, MarkedSheet
from desk.intake.roles.order_layout import (
    OrderLayout,
    order_layout,
    strength,
    unheaded_layout,
)
from desk.intake.roles.owners import Owners
from desk.intake.roles.questions import ColumnInDoubt, column_name
from desk.intake.roles.remarks import without_times
from desk.intake.roles.row_roles import sort_rows
from desk.intake.seen.sheet import Seen
from desk.intake.tables import Row, TooLong, at_row, plain_note, skipped, tidy

_MOST_ROWS = MOST_ORDERS + 200  # with room for titles, headings and totals
_MOST_SKIPPED = 30
_LIMITED = re.compile(r"limite?|limited|limitato|lmt|con limite|limit order", re.I)
_UNLIMITED = re.compile(r"(at |a |al )?(market|mkt|mercato|meglio|best)( order)?", re.I)
_WRITTEN_LIMIT = re.compile(
    r"(?:\b(?:lim\w*|max|min|sotto|sopra|oltre)\W*|@ ?|^)\d{1,3}[.,]\d{1,3}(?![\d.,/%])", re.I
)
_LEVEL_IN_WORDS = re.compile(
    r"(?<![\d.,/:])(?<!ore )(?<!alle )"
    r"(\d{1,3}[.,]\d{1,4}|\d\d?(?= ?%)|(?<![\w#-])(9\d|10\d)\b)"
    r"(?![.,/:]?\d| ?(m|mm|ml[nd]|mio|milion\w+|k|bn|am|pm)\b)",
    re.I,
)
_NO_LIMIT = re.compile(
    r"\b(senza|nessun|no|without|any|qualsiasi|qualunque) (limit\w*|price|prezzo)", re.I
)
_POINTS_TO_A_LIMIT = re.compile(
    r"\b(limit[ei]?|limits|lim|lmt|vedi|vedere|cfr|see|come (sopra|sotto)|as (above|below)|idem"
    r"|prezzo|livello|rendimento|price|level|yield)\b",
    re.I,
)


class OrderReading(NamedTuple):
    orders: tuple[Order, ...]
    notes: tuple[str, ...] = ()  # what was skipped or assumed


class MarkedOrders(OrderReading):
    """Orders from a table, with what else the table says."""

    sheet: MarkedSheet | None = None
    dead: tuple[str, ...] = ()  # the references of the rows that are marked as dead
    dead_clients: Mapping[str, str] = {}  # whom those rows name, by reference


class _Found(NamedTuple):
    sheet: Seen
    layout: OrderLayout
    owners: Owners


def read_order_file(
    path: Path, auction: Auction, *, answers: KnownAnswers = NO_ANSWERS
) -> MarkedOrders:
    data = workbook.workbook_bytes(path)
    try:
        reading = _read(seen_in_file(data, _MOST_ROWS, strength), auction, answers)
    except TooLong:
        raise _too_many() from None
    marked = MarkedOrders(reading.orders, (*_code_page_notes(data, reading.orders), *reading.notes))
    marked.sheet, marked.dead = reading.sheet, reading.dead
    marked.dead_clients = reading.dead_clients
    return marked


def _code_page_notes(data: bytes, orders: Sequence[Order]) -> Iterator[str]:
    """Warns that the file's code page was guessed, if a client's name depends on the guess."""
    name = next((order.client for order in orders if not order.client.isascii()), "")
    word = next((word for word in name.split() if not word.isascii()), "")
    if word and not is_workbook(data) and word.encode("cp1252", "replace") in data:
        yield tr("The file is not in Unicode, and was read as Western European: check the names.")


def read_order_text(
    text: str, auction: Auction, html: str = "", *, answers: KnownAnswers = NO_ANSWERS
) -> MarkedOrders:
    try:
        return _read(seen_in_clipboard(text, html, _MOST_ROWS, strength), auction, answers)
    except TooLong:
        raise _too_many() from None


def read_order_cells(
    reference: str, client: str, account: str, limit: str, amount: str, auction: Auction
) -> OrderReading:
    order = order_in(
        tidy(reference), tidy(client), tidy(account), tidy(limit), tidy(amount), auction
    )
    return OrderReading((order,))


def _too_many() -> Unreadable:
    return Unreadable(tr("A line takes at most 10,000 orders."))


def _read(sheets: Sequence[Seen], auction: Auction, answers: KnownAnswers) -> MarkedOrders:
    sheet, layout, owners = _choose(sheets, auction, answers)
    references: dict[str, Row] = {}
    sections = dict(_sections(layout))
    found = sort_rows(
        layout,
        auction,
        owners,
        lambda row: _as_order(row, layout, owners, auction, references, sections.get(row.number)),
    )
    if len(found.read) > MOST_ORDERS:
        raise _too_many()
    if auction.takes_quote:
        _check_footnotes([row for row, _ in found.read], layout, auction)
    read, left = [row for row, _ in found.read], found.notes
    if (more := len(left) - _MOST_SKIPPED) > 0:
        left[_MOST_SKIPPED:] = [tr("Other rows skipped: {count}.", count=more)]
    dead = {one: name for one, name in _references(found.dead, layout) if one not in references}
    if not read and not dead:
        raise Unreadable(
            "\n".join([tr("The table has no orders."), *sheet.left_out[:5], *left[:5]])
        )
    notes = (
        *sheet.cautions,
        *sheet.left_out,
        *owners.cautions(),
        *layout.notes,
        *map(plain_note, bids.units(read, layout)),
        *_unused(read, layout, owners),
        *left,
        *workbook.sheets_left_out([sheet], sheets),
    )
    reading = MarkedOrders(tuple(order for _, order in found.read), notes)
    reading.sheet, reading.dead = found.sheet, tuple(dead)
    reading.dead_clients = dead
    return reading


def _references(rows: Sequence[Row], layout: OrderLayout) -> Iterator[tuple[str, str]]:
    for row in (row for row in rows if row.at(layout.reference) != ""):
        with suppress(Unreadable):  # no order in the book can have such a reference
            yield order_reference_in(row.at(layout.reference)), str(row.at(layout.client))


def _choose(sheets: Sequence[Seen], auction: Auction, answers: KnownAnswers) -> _Found:
    """The only sheet that holds orders, or the only one that names this auction."""
    shown, found, faults, doubts = workbook.in_view(sheets), [], [], []
    for sheet in shown:
        rows, source = sheet.table.rows, workbook.source_of(sheet, answers)
        is_headed = len(shown) == 1 or any(strength(row.cells) > 1 for row in rows[:100])
        try:
            layout = order_layout(rows, auction, source) if is_headed or not sheet.is_cut else None
        except Doubt as doubt:
            doubts.append(doubt)
            continue
        except Unreadable as error:  # what is missing may be what is hidden
            faults += ["\n".join([str(error), *sheet.left_out[:5]])] * is_headed
            continue
        layout = layout or (unheaded_layout(rows, auction, source) if len(shown) == 1 else None)
        if sheet.is_cut and layout and layout.is_by_contents and len(shown) > 1:
            continue
        if sheet.is_cut and (layout or len(shown) == 1):
            raise _too_many()
        if layout:
            found.append(_Found(sheet, layout, Owners(layout, auction, sheet.table.name)))
    ours = [one for one in found if not one.owners.names_only_others]
    ours = [one for one in ours if not one.layout.is_by_contents] or ([] if doubts else ours)
    if not ours:
        if doubts:
            raise max(doubts, key=lambda one: strength(one.sheet.headings.values()))
        if found and not faults:
            raise found[0].owners.refusal()
        none = tr("No orders were found. Head the columns reference, client, limit and amount.")
        raise Unreadable(
            "\n".join([next(iter(faults), none), *workbook.sheets_left_out(shown, sheets)])
        )
    chosen = [one for one in ours if one.owners.names_ours] or ours
    if len(chosen) > 1:
        names = ", ".join(one.sheet.table.name for one in chosen)
        raise Unreadable(
            tr(
                "Several sheets hold orders ({names}). Copy and paste the one you mean.",
                names=names,
            )
        )
    return chosen[0]


def _unused(read: Sequence[Row], layout: OrderLayout, owners: Owners) -> Iterator[str]:
    if layout.subheader:
        yield skipped(layout.subheader, plain_note(tr("a heading")))
    for column in (n for n in layout.unread_columns(read) if n not in owners.columns):
        if layout.judges_rows(column):
            continue
        other = bids.other_column(column, read, layout)
        if bids.is_annotated([other]):
            yield bids.unused_note([other])
        else:
            yield plain_note(tr("Column {column} is not part of the orders.", column=other.title))


def _sections(layout: OrderLayout) -> Iterator[tuple[int, tuple[Row, bool]]]:
    """The title of own account above each row, and whether no other words come between them."""
    section = None
    above = {row.number for row in layout.titles}
    for row in (*layout.titles, *layout.body):
        if row.number not in above and layout.has_figures(row):
            if section:
                yield row.number, section
        elif account := account_titled(row.text):
            section = (row, True) if account is Account.OWN else None
        elif (
            re.search(r"conto proprio|own account", row.text, re.I)
            and len(set(row.cells) - {""}) < 2
        ):
            section = None if re.search("terzi|client", row.text, re.I) else (row, False)
        elif section and row.number not in above and not layout.is_heading(row):
            section = section[0], False


def _account(row: Row, layout: OrderLayout, section: tuple[Row, bool] | None) -> str:
    text = str(row.at(layout.account))
    account = account_under(layout.label(layout.account), text)
    if account is None and layout.account is not None:
        cause = tr("{text} is not an account: write client or own.", text=quoted(text))
        raise ColumnInDoubt(row, cause, layout.account)
    client = str(row.at(layout.client))
    is_named = names_own_account(client)
    if account is Account.OWN or not (is_named or section):
        return "own" if account is Account.OWN else "client"
    if not text and (is_named or (section and section[1])):
        return "own"
    if text and not is_named and section and not section[1]:
        return "client"
    said = section[0].text if section and not is_named else client
    cause = tr(
        "{text} may make it an order for own account. Give its account: client or own.",
        text=quoted(said),
    )
    raise at_row(row, cause)


def _as_order(
    row: Row,
    layout: OrderLayout,
    owners: Owners,
    auction: Auction,
    references: dict[str, Row],
    section: tuple[Row, bool] | None,
) -> Order:
    places = (layout.reference, layout.client, layout.quote, layout.amount)
    reference, client, limit, amount = map(row.at, places)
    account = _account(row, layout, section)
    try:
        order = order_in(
            reference, client, account, limit, layout.ungrouped(amount), auction, layout.unit
        )
    except Unreadable as error:
        raise at_row(row, str(error)) from None
    if (first := references.setdefault(order.reference, row)) is not row:
        values = {"reference": order.reference, "row": first.number}
        raise at_row(row, tr("The reference {reference} is also in row {row}.", **values))
    if auction.takes_quote and (limit == "" or order.limit is not None):
        _check_limit(row, layout, owners, is_blank=limit == "")
    return order


def _check_footnotes(read: Sequence[Row], layout: OrderLayout, auction: Auction) -> None:
    """Refuses an order without a limit, if a note under the orders has a quote that may be one."""
    blank = next((row for row in read if row.at(layout.quote) == ""), None)
    fits = is_price if auction.quote_kind is QuoteKind.PRICE else is_yield
    for note in layout.body:
        if not blank or note.number < blank.number or layout.has_figures(note):
            continue
        levels = (found[0] for found in _LEVEL_IN_WORDS.finditer(without_times(note.text)))
        is_level = any(reads(quote_in, one) and fits(quote_in(one)) for one in levels)
        if is_level and not layout.is_total(note) and not starts_with_name(note.text):
            cause = tr(
                "Its limit is blank, but row {row} says {text}. Write the limit, or “at market”.",
                row=note.number,
                text=quoted(note.text),
            )
            raise at_row(blank, cause)


def _may_hold_limits(column: int, layout: OrderLayout) -> bool:
    """Whether the column could hold limits: its figures are near to those of the given limits."""
    pairs = ((row.at(column), row.at(layout.quote)) for row in layout.body[:_MOST_SKIPPED])
    given = (pair for pair in pairs if all(reads(quote_in, cell) for cell in pair))
    return all(abs(quote_in(one) - quote_in(limit)) < 1 for one, limit in given)


def _check_limit(row: Row, layout: OrderLayout, owners: Owners, *, is_blank: bool) -> None:
    """Refuses or asks about a row whose limit may be in another cell.

    A blank limit is at market only if nothing else in the row could be the limit.
    """
    cells = {n: row.at(n) for n in layout.other_columns([row])}
    at_market = [n for n, cell in cells.items() if _UNLIMITED.fullmatch(str(cell))]
    for column, cell in cells.items():
        label = layout.label(column)
        values = {"text": quoted(str(cell)), "column": column_name(column, layout.labels)}
        if not is_blank:
            if column in at_market and re.search("tipo|type", label, re.I):
                cause = tr("It has a limit, but says {text} in column {column}.", **values)
                raise ColumnInDoubt(row, cause, column)
            continue
        if at_market or headings.is_anothers(label, quote=True):
            continue
        is_headed = bool(headings.kind_of_quote(label)) or headings.is_limit(label)
        quote = quote_in(cell) if reads(quote_in, cell) else None
        is_level = quote and (is_headed or quote % 1) and (is_price(quote) or is_yield(quote))
        is_level = is_level and (is_headed or _may_hold_limits(column, layout))
        is_said = _LIMITED.fullmatch(str(cell)) or (
            quote is None and _WRITTEN_LIMIT.search(str(cell))
        )
        is_words = quote is None and isinstance(cell, str) and column not in owners.columns
        if is_words and not is_figure(cell) and not starts_with_name(str(cell)):
            is_said = is_said or _LEVEL_IN_WORDS.search(without_times(str(cell)))
            is_said = is_said or _POINTS_TO_A_LIMIT.search(_NO_LIMIT.sub("", str(cell)))
        if is_level or is_said:
            cause = tr(
                "Its limit is blank, but it has {text} in column {column}."
                " Write the limit, or “at market”.",
                **values,
            )
            raise at_row(row, cause) if is_headed or is_said else ColumnInDoubt(row, cause, column)
