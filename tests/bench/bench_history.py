"""Launch, memory and search, with one year of history and with ten."""

import compileall
import subprocess
import sys
import time

import psutil
from PySide6.QtWidgets import QApplication

from desk.workflows.admin import journal_search, safekeeping
from tests.bench.history import desk_with_history
from tests.bench.measure import median, report, timed
from tests.peers.postgres import Postgres
from tests.support.display import start_qt
from tests.support.samples import ROOT
from tests.support.team import share

BARE = """
import sys
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMainWindow
app = QApplication([]); window = QMainWindow(); window.resize(1340, 710); window.show()
QTimer.singleShot(0, app.exit); app.exec(); window.grab().save(sys.argv[1])
"""
FIRST_SCREEN = """
import os, sys
from desk.cli.main import main
from desk.ui.opening import Opening
appear = Opening.appear
Opening.appear = lambda self: (appear(self), self.grab().save(sys.argv[2]), os._exit(0))
main(["--home", sys.argv[1]])
"""
LAUNCHES = 15
SEARCHES = ("", "6x3", "IT0005729907 96,52", "50.000.000 sent", "no-such-word")


def launch(arguments, picture):
    """Milliseconds until the window's picture is being saved, and the peak megabytes."""
    picture.unlink(missing_ok=True)
    start = time.perf_counter()
    process = psutil.Popen([sys.executable, *arguments, picture], stderr=subprocess.DEVNULL)
    while not picture.exists():
        assert process.poll() is None or picture.exists()
        time.sleep(0.002)
    shown, peak = time.perf_counter(), 0
    while process.poll() is None:
        peak = max(peak, process.memory_info().rss)
        time.sleep(0.002)
    return (shown - start) * 1000, peak / 1e6


def run(folder):
    _app = QApplication.instance() or start_qt()
    banks = {years: desk_with_history(folder / str(years), years) for years in (1, 10)}
    commands = {y: ["-m", "desk", "--home", b.home.path, "--screenshot"] for y, b in banks.items()}
    commands |= {-y: ["-c", FIRST_SCREEN, bank.home.path] for y, bank in banks.items()}
    commands[0] = ["-c", BARE]
    for package in ("desk", "forms", "resources"):  # as an installation leaves them
        compileall.compile_dir(ROOT / package, quiet=1)
    rounds = [
        {years: launch(command, folder / "window.bmp") for years, command in commands.items()}
        for _ in range(LAUNCHES)
    ]
    taken, memory = ({y: median([one[y][n] for one in rounds]) for y in commands} for n in (0, 1))
    for name, sign in (("auctions on screen", -1), ("ready to bid", 1)):
        report(f"launch to {name}, one year, median", taken[sign], "bare window", taken[0])
        report(f"launch to {name}, ten years, median", taken[10 * sign], "one year", taken[sign])
    report("memory, ten years", memory[10], "bare window", memory[0], "MB")

    def slowest_search(desk):
        return max(
            median([timed(lambda text=text: journal_search.search(desk, text)) for _ in range(5)])
            for text in SEARCHES
        )

    report(
        "slowest search, ten years",
        slowest_search(banks[10].desk),
        "one year",
        slowest_search(banks[1].desk),
    )
    on_sqlite, server = slowest_search(banks[10].desk), Postgres()
    try:
        shared = share(banks[10], server.new_database())
        safekeeping.move_to_postgres(shared, shared.settings)
        report("slowest search, ten years, PostgreSQL", slowest_search(shared), "SQLite", on_sqlite)
    finally:
        for bank in banks.values():
            bank.desk.close()
        server.remove()
