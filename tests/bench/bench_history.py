"""Launch, memory and search, with one year of history and with ten."""

import compileall
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from unittest import mock

import psutil
from PySide6.QtWidgets import QApplication

from desk.workflows.admin import journal_search, safekeeping
from desk.workflows.core.other_journals import CARDS
from tests.bench.history import add_full_round, desk_with_history
from tests.bench.measure import median, report, timed
from tests.peers.postgres import PASSWORD, Postgres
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
LAUNCHES = 31
SEARCHES = ("", "6x3", "IT0005729907 96,52", "50.000.000 sent", "no-such-word")


def launch(arguments, picture):
    """The whole process: milliseconds on the clock and of processor, and its peak megabytes."""
    start, spent, peak = time.perf_counter(), _spent_by_children(), 0
    process = psutil.Popen([sys.executable, *arguments, picture], stderr=subprocess.DEVNULL)
    while process.poll() is None:
        peak = max(peak, process.memory_info().rss)
        time.sleep(0.005)
    assert process.returncode == 0
    return (time.perf_counter() - start) * 1000, (_spent_by_children() - spent) * 1000, peak / 1e6


def _spent_by_children():
    spent = os.times()  # Windows counts none
    return spent.children_user + spent.children_system


def report_launches(folder, homes, count=LAUNCHES):
    """They take turns, so that a busy machine slows them all alike."""
    for package in ("desk", "forms", "resources"):  # as an installation leaves them
        compileall.compile_dir(ROOT / package, quiet=1)
    samples = defaultdict(list)
    for _ in range(count):
        with tempfile.TemporaryDirectory(dir=folder) as fresh:
            rehearsals = {"a new rehearsal": fresh, "a rehearsal, again": fresh}
            samples["bare"].append(launch(["-c", BARE], folder / "bare.png"))
            for name, home in (homes | rehearsals).items():
                arguments = ["-m", "desk", "--home", home, "--screenshot"]
                samples[name].append(launch(arguments, folder / f"{name}.png"))
    medians = {name: [*map(median, zip(*all_, strict=True))] for name, all_ in samples.items()}
    bare = medians.pop("bare")
    for name, (clock, processor, memory) in medians.items():
        target = f"at most {6 if 'PostgreSQL' in name else 4} times"
        report(f"--screenshot, {name}, median", clock, "bare window", bare[0], target=target)
        if bare[1]:
            report("  processor time", processor, "bare window", bare[1])
        report("  memory", memory, "bare window", bare[2], "MB", target="under 200 MB")


def copy_of(bank, folder, settings):
    """A desk of its own, with more settings."""
    bank.desk.close()  # which leaves the journal in one file
    shutil.copytree(bank.home.path, folder, ignore=shutil.ignore_patterns(CARDS))
    with (folder / "settings.toml").open("a") as file:
        file.write(f"\n{settings}\n")
    return folder


def first_copy(desk):
    """As at a new seat, or at the first launch after an upgrade."""
    desk.copy.close()
    desk.copy.path.unlink(missing_ok=True)
    return timed(desk.catch_up)


def run(folder):
    _app = QApplication.instance() or start_qt()
    banks = {years: desk_with_history(folder / str(years), years) for years in (1, 10)}
    for bank in banks.values():
        add_full_round(bank)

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
    copying = first_copy(banks[10].desk)
    on_sqlite, server = slowest_search(banks[10].desk), Postgres()
    try:
        homes = {
            "one year": banks[1].home.path,
            "ten years": copy_of(banks[10], folder / "en", ""),
            "ten years, in Italian": copy_of(banks[10], folder / "it", '[desk]\nlanguage = "it"'),
            "ten years, PostgreSQL": banks[10].home.path,
        }
        shared = share(banks[10], server.new_database())
        safekeeping.move_to_postgres(shared, shared.settings)
        report("slowest search, ten years, PostgreSQL", slowest_search(shared), "SQLite", on_sqlite)
        report("making a seat's copy, ten years, PostgreSQL", first_copy(shared), "SQLite", copying)
        with mock.patch.dict(os.environ, PGPASSWORD=PASSWORD):
            report_launches(folder, homes)
    finally:
        for bank in banks.values():
            bank.desk.close()
        server.remove()
