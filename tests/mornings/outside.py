"""What happens around the two traders: the Bank, sales, the workbook and the clock."""

from decimal import Decimal

import xlsxwriter

from tests.mornings.plan import MILLION


class Outside:
    def __init__(self, morning):
        self._morning, self._shared, self._bank = morning, morning.shared, morning.bank

    def answer(self, how, which="all"):
        """For all the messages in flight, or only the "oldest" or the "newest"."""
        waiting = self._bank.in_flight
        for one in {"all": waiting[:], "oldest": waiting[:1], "newest": waiting[-1:]}[which]:
            self._bank.deal_with(one, how)
            self._morning.tally["the Bank chose to", how] += 1

    def order(self, number, reference, limit, millions):
        """It changes the order if the reference is known."""
        line, order = self._morning.lines[number], (Decimal(limit), millions * MILLION)
        if self._morning.is_open and (line, reference) not in self._shared.cancelled:
            self._morning.office.enter_order(line.id, reference, *order)
            is_known = (line, reference) in self._shared.orders
            self._morning.tally["orders", "changed" if is_known else "entered"] += 1
            self._shared.orders[line, reference] = order

    def cancel(self, number, reference):
        line = self._morning.lines[number]
        if self._morning.is_open and self._shared.orders.pop((line, reference), None):
            self._shared.cancelled.add((line, reference))
            self._morning.office.cancel_order(line.id, reference)
            self._morning.tally["orders", "cancelled"] += 1

    def save(self, bids):
        """The workbook keeps the lines that are not named. As Excel does, it renames into place."""
        self._shared.workbook |= bids_by_line(self._morning.lines, bids)
        path = self._morning.office.workbook
        with xlsxwriter.Workbook(path.with_suffix(".tmp"), {"in_memory": True}) as book:
            sheet = book.add_worksheet()
            for number, row in enumerate(table(self._shared.workbook)):
                sheet.write_row(number, 0, row)
        path.with_suffix(".tmp").replace(path)
        self._morning.tally["workbook", "saved"] += 1

    def wait(self, seconds):
        self._morning.clock.advance(seconds)

    def cut_off(self):
        self._morning.clock.now = max(self._morning.cutoff, self._morning.clock())
        self.wait(5)
        self._morning.tally["mornings", "that reached the cut-off"] += 1


def bids_by_line(lines, bids):
    """A step gives each line's number, and its bids as in "99.64 30, 99.62 50"."""
    return {
        lines[number]: [
            (Decimal(quote), int(millions) * MILLION)
            for quote, millions in map(str.split, text.split(","))
        ]
        for number, text in bids.items()
    }


def table(bids):
    yield "ISIN", "Price", "Yield", "Amount"
    for line, some in bids.items():
        for quote, euros in some:
            yield line.isin, *(("", quote) if line.is_bot else (quote, "")), euros
