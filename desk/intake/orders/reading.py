"""A table's rows as orders. Every row is read, or listed as skipped, or refuses the table."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from desk.domain.core.auction import Auction
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.orders.order import MOST_ORDERS, Order
from desk.intake import files, rows
from desk.intake.figures import amount_in, is_figure, reads
from desk.intake.formats import is_workbook, seen_in_clipboard, seen_in_file
from desk.intake.marks import Marks
from desk.intake.orders.columns import OrderLayout, order_layout, strength, unheaded_layout
from desk.intake.orders.fields import order_in
from desk.intake.owners import Owners
from desk.intake.roles.doubts import NO_ANSWERS, KnownAnswers, MarkedSheet
from desk.intake.sheets import Seen
from desk.intake.tables import Row, TooLong, at_row, skipped, tidy

_MOST_ROWS = MOST_ORDERS + 200  # with room for titles, headings and totals
_MOST_SKIPPED = 30


class OrderReading(NamedTuple):
    orders: tuple[Order, ...]
    notes: tuple[str, ...] = ()  # what was skipped or assumed


class MarkedOrders(OrderReading):
    """Orders from a table, with what else the table says."""

    sheet: MarkedSheet | None = None
    dead: tuple[str, ...] = ()  # the references of the rows that are marked as dead


class _Found(NamedTuple):
    sheet: Seen
    layout: OrderLayout
    owners: Owners


def read_order_file(
    path: Path, auction: Auction, *, answers: KnownAnswers = NO_ANSWERS
) -> MarkedOrders:
    data = files.workbook_bytes(path)
    try:
        reading = _read(seen_in_file(data, _MOST_ROWS, strength), auction)
    except TooLong:
        raise _too_many() from None
    return reading._replace(notes=(*_code_page_notes(data, reading.orders), *reading.notes))


def _code_page_notes(data: bytes, orders: Sequence[Order]) -> Iterator[str]:
    """No figure depends on a guessed code page, but a name does."""
    name = next((order.client for order in orders if not order.client.isascii()), "")
    word = next((word for word in name.split() if not word.isascii()), "")
    if word and not is_workbook(data) and word.encode("cp1252", "replace") in data:
        yield tr("The file is not in Unicode, and was read as Western European: check the names.")


def read_order_text(
    text: str, auction: Auction, html: str = "", *, answers: KnownAnswers = NO_ANSWERS
) -> MarkedOrders:
    try:
        return _read(seen_in_clipboard(text, html, _MOST_ROWS, strength), auction)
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


def _read(sheets: Sequence[Seen], auction: Auction) -> MarkedOrders:
    sheet, layout, owners = _choose(sheets, auction)
    orders, notes = _read_rows(layout, auction, owners)
    if not orders:
        raise Unreadable(
            "\n".join([tr("The table has no orders."), *sheet.left_out[:5], *notes[:5]])
        )
    others = files.sheets_left_out([sheet], sheets)
    return MarkedOrders(orders, (*sheet.cautions, *sheet.left_out, *notes, *others))


def _choose(sheets: Sequence[Seen], auction: Auction) -> _Found:
    """The only sheet that holds orders, or the only one that names this auction."""
    shown, found, faults = files.in_view(sheets), [], []
    for sheet in shown:
        try:
            layout = order_layout(sheet.table.rows, auction)
        except Unreadable as error:  # what is missing may be what is hidden
            faults.append("\n".join([str(error), *sheet.left_out[:5]]))
            continue
        layout = layout or (unheaded_layout(sheet.table.rows) if len(shown) == 1 else None)
        if sheet.is_cut and (layout or len(shown) == 1):
            raise _too_many()
        if layout:
            found.append(_Found(sheet, layout, Owners(layout, auction, sheet.table.name)))
    ours = [one for one in found if not one.owners.names_only_others]
    if not ours:
        if found and not faults:
            raise found[0].owners.refusal()
        none = tr("No orders were found. Head the columns reference, client, limit and amount.")
        raise Unreadable(
            "\n".join([next(iter(faults), none), *files.sheets_left_out(shown, sheets)])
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


def _read_rows(
    layout: OrderLayout, auction: Auction, owners: Owners
) -> tuple[tuple[Order, ...], list[str]]:
    figured = [row for row in layout.body if layout.has_figures(row)]
    marks = Marks({n: layout.label(n) for n in layout.other_columns(figured)}, figured)
    taken: dict[str, tuple[Row, Order]] = {}
    left = [skipped(row, tr("a title")) for row in layout.titles]
    problems = [
        str(_out_of_line(row))
        for row in layout.titles
        if layout.is_named(row) and is_figure(row.at(layout.amount))
    ]
    for row in layout.body:
        try:
            if reason := _reason_to_skip(row, layout, owners, marks, taken):
                left.append(skipped(row, reason))
                continue
            order = _as_order(row, layout, auction)
            if (first := taken.setdefault(order.reference, (row, order))[0]) is not row:
                values = {"reference": order.reference, "row": first.number}
                raise at_row(row, tr("The reference {reference} is also in row {row}.", **values))
        except Unreadable as error:
            problems.append(str(error))
    rows.refuse_problems(problems)
    if len(taken) > MOST_ORDERS:
        raise _too_many()
    read = [row for row, _ in taken.values()]
    rows.refuse_m_beside_mm(read, layout)
    if (more := len(left) - _MOST_SKIPPED) > 0:
        left[_MOST_SKIPPED:] = [tr("Other rows skipped: {count}.", count=more)]
    notes = [*owners.cautions(), *layout.notes, *rows.units(read, layout)]
    return tuple(order for _, order in taken.values()), [
        *notes,
        *_unused(read, layout, owners),
        *left,
    ]


def _unused(read: Sequence[Row], layout: OrderLayout, owners: Owners) -> Iterator[str]:
    if layout.subheader:
        yield skipped(layout.subheader, tr("a heading"))
    for column in (n for n in layout.other_columns(read) if n not in owners.columns):
        title = rows.other_column(column, (), layout).title
        yield tr("Column {column} is no part of the orders.", column=title)


def _reason_to_skip(
    row: Row, layout: OrderLayout, owners: Owners, marks: Marks, taken: dict[str, tuple[Row, Order]]
) -> str | None:
    if layout.is_heading(row):
        return tr("a heading")
    if not layout.has_figures(row):
        if len(row.cells) - row.cells.count("") > 2 and any(map(is_figure, row.cells)):
            raise _out_of_line(row)
        return tr("a note")
    amount = row.at(layout.amount)
    is_bare = len(row.cells) - row.cells.count("") == 1 and row is layout.body[-1]
    if layout.is_called_total(row) or is_bare:
        summed = sum(order.amount for _, order in taken.values())
        if reads(amount_in, amount) and amount_in(amount, layout.unit) == summed:
            return tr("a total")
        if not is_bare:
            return tr("a total, although the orders add up to {total}", total=show_amount(summed))
    if not owners.is_anothers(row) and (mark := marks.death(row)):
        return tr("it is marked {mark}", mark=mark)
    other = owners.other_owner(row)
    return tr("it is for {other}", other=other) if other else None


def _as_order(row: Row, layout: OrderLayout, auction: Auction) -> Order:
    rows.refuse_misshapen(row, layout)
    places = (layout.reference, layout.client, layout.account, layout.quote, layout.amount)
    reference, client, account, limit, amount = map(row.at, places)
    try:
        return order_in(reference, client, account, limit, amount, auction, layout.unit)
    except Unreadable as error:
        raise at_row(row, str(error)) from None


def _out_of_line(row: Row) -> Unreadable:
    return at_row(row, tr("This may be an order, but it is out of line with the others."))
