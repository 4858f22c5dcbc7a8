"""The real window: keystroke to repainted verdict, and inbox to screen."""

import gc
import sys

from PySide6.QtWidgets import QApplication

from desk.domain.core.bids import Column
from desk.ui.kit.theme import apply_theme
from desk.ui.shell.app import SWITCH_SECONDS
from desk.ui.shell.window import MainWindow
from desk.workflows.bidding import bid
from desk.workflows.rehearsing.demo_stage import SteppedClock
from tests.bench.keystrokes import pause, report_typing, wait
from tests.bench.measure import median, report, timed
from tests.peers.counterpart import Counterpart
from tests.support.display import start_qt
from tests.support.samples import AUCTION_DAY, rows, sample

FIFTY_YEARS = {"6C2": "20260901/20761001"}


def arrivals(app, bank, board):
    samples = []
    for number in range(1, 21):
        tender = f"T/2026/{number:04}"
        pause(app, 0.1 + number * 0.003)
        bank.drop(sample("6G0-collection", {"6G0": tender}))
        shown = lambda tender=tender: any(line.auction == tender for line in board.lines)  # noqa: E731
        samples.append(timed(lambda shown=shown: wait(app, shown)))
    return samples


def run(folder):
    app = QApplication.instance() or start_qt()
    sys.setswitchinterval(SWITCH_SECONDS)  # as the application does
    apply_theme(app)
    bank = Counterpart(folder, SteppedClock(AUCTION_DAY))
    window = MainWindow(bank.open())
    window.pages.show_page("auctions")
    window.show()
    bank.drop(sample("6X0-exchange", FIFTY_YEARS))
    panel = window.auctions.ticket.bids
    wait(app, lambda: panel.card)
    panel.replace(rows(*(f"96,{40 + n} {10 + n}m IT0009990109" for n in range(10))))
    gc.freeze()  # likewise
    bid.set_reference(window.backend.desk, panel.dossier.id, "96,45")
    quotes = [row.cells[Column.QUOTE] for row in panel.card.ladder.rungs]
    report_typing(app, {"the ticket, ten bids": quotes})

    samples = arrivals(app, bank, window.auctions.board)
    plain = median([timed((folder / "settings.toml").read_bytes) for _ in range(20)])
    report("inbox to screen, median", median(samples), "reading a file", plain)
    report("inbox to screen, worst of 20", max(samples), "reading a file", plain)
    window.shut_down()
    window.hide()
