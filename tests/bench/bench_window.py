"""The real window: keystroke to repainted verdict, and inbox to screen."""

import gc
import itertools
import sys
import time

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit

from desk.domain.core.bids import Column
from desk.ui.kit.theme import apply_theme
from desk.ui.shell.app import SWITCH_SECONDS
from desk.ui.shell.window import MainWindow
from desk.workflows.bidding import bid
from desk.workflows.rehearsing.demo_stage import SteppedClock
from tests.bench.measure import median, p99, report, timed
from tests.peers.counterpart import Counterpart
from tests.support.display import start_qt
from tests.support.samples import AUCTION_DAY, rows, sample

FIFTY_YEARS = {"6C2": "20260901/20761001"}


def pause(app, seconds):
    """Unlike QTest.qWait, this lets the worker threads run meanwhile."""
    end = time.perf_counter() + seconds
    while time.perf_counter() < end:
        app.processEvents()
        time.sleep(0.001)


def wait(app, condition):
    deadline = time.perf_counter() + 10
    while not condition():
        assert time.perf_counter() < deadline, "the window never showed it"
        pause(app, 0.001)
    app.processEvents()


def keystrokes(app, editor, count=1000):
    """Every other key puts the price off its tick, so that the verdict changes each time."""

    def press(key):
        QTest.keyClick(editor, key)
        for _ in range(2):  # layout, then paint
            app.processEvents()

    editor.setFocus()
    samples = []
    for key in itertools.islice(itertools.cycle([Qt.Key.Key_1, Qt.Key.Key_Backspace]), count):
        samples.append(timed(lambda key=key: press(key)))
        pause(app, 0.01)
    return samples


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
    bare = QLineEdit("96,40")
    bare.show()
    baseline = p99(keystrokes(app, bare, 300))
    bare.close()

    bank = Counterpart(folder, SteppedClock(AUCTION_DAY))
    window = MainWindow(bank.open())
    window.pages.show_page("auctions")
    window.show()
    bank.drop(sample("6X0-exchange", FIFTY_YEARS))
    panel = window.auctions.ticket.bids
    wait(app, lambda: panel.grid.rows)
    panel.replace(rows(*(f"96,{40 + n} {10 + n}m IT0009990109" for n in range(10))))
    gc.freeze()  # likewise
    bid.set_reference(window.backend.desk, panel.dossier.id, "96,45")
    typing = keystrokes(app, panel.grid.rows[4].cells[Column.QUOTE])

    report("keystroke to verdict, ten bids, p99", p99(typing), "bare line edit", baseline)

    samples = arrivals(app, bank, window.auctions.board)
    plain = median([timed((folder / "settings.toml").read_bytes) for _ in range(20)])
    report("inbox to screen, median", median(samples), "reading a file", plain)
    report("inbox to screen, worst of 20", max(samples), "reading a file", plain)
    window.shut_down()
    window.hide()
