"""The window with 10,000 orders in a line, beside the same window with 40."""

import gc
import sys
from decimal import Decimal

from PySide6.QtWidgets import QApplication

from desk.ui.kit.theme import apply_theme
from desk.ui.shell.app import SWITCH_SECONDS
from desk.ui.shell.window import MainWindow
from desk.workflows.rehearsing.demo_stage import SteppedClock
from tests.bench.keystrokes import keystrokes, pause, wait
from tests.bench.measure import median, p99, report, timed
from tests.peers.counterpart import Counterpart
from tests.support.display import start_qt
from tests.support.orders_screen import enter, order
from tests.support.samples import AUCTION_DAY, BTP


def figures(app, folder, count):
    bank = Counterpart(folder, SteppedClock(AUCTION_DAY))
    bank.open()
    bank.deliver("6X0-btp")
    limits = (Decimal(9640 + n % 20) / 100 for n in range(count - 5))
    enter(
        bank.desk, BTP, *(order(f"N{n}", limit, Decimal("0.1")) for n, limit in enumerate(limits))
    )
    window = MainWindow(bank.desk)
    window.pages.show_page("orders")
    window.show()
    window.activateWindow()
    page = window.orders.page
    table = page.book.table
    wait(app, lambda: table.items)
    gc.freeze()

    def arrive(number):
        before = len(table.items)
        enter(bank.desk, BTP, order(f"LATE{number}", "96.50", 1))
        return timed(lambda: wait(app, lambda: len(table.items) > before))

    def scroll(row):
        table.verticalScrollBar().setValue(row)
        table.viewport().repaint()

    def propose():
        page.packing.propose()
        wait(app, page.packing.take.isEnabled)

    found = {
        "order stored to shown, median": median([arrive(number) for number in range(5)]),
        "scrolling the book, median": median([timed(lambda n=n: scroll(n)) for n in range(20)]),
        "F9 to proposal, median": median([timed(propose) for _ in range(5)]),
    }
    page.packing.put_in_grid()
    pause(app, 1)
    cell = window.round.lines.cards[BTP].ladder.cells[0]
    cell.end(False)
    samples = keystrokes(app, cell, 300)
    found["keystroke in the round, median"] = median(samples)
    found["keystroke in the round, p99"] = p99(samples)
    window.shut_down()
    window.hide()
    return found


def run(folder):
    app = QApplication.instance() or start_qt()
    sys.setswitchinterval(SWITCH_SECONDS)  # as the application does
    apply_theme(app)
    few, many = (figures(app, folder / str(count), count) for count in (40, 10_000))
    for name, figure in many.items():
        report(f"10,000 orders: {name}", figure, "40 orders", few[name])
