"""Whole processes: the time until the auctions are on screen, and the most memory used."""

import subprocess
import sys
import time

import psutil
from PySide6.QtWidgets import QApplication

from tests.bench.measure import median, report
from tests.support.display import start_qt

BARE = """
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMainWindow
app = QApplication([]); window = QMainWindow(); window.resize(1340, 710); window.show()
QTimer.singleShot(0, lambda: window.grab().save(__import__("sys").argv[1]) and app.exit())
app.exec()
"""


def launch(arguments, picture):
    """Milliseconds until the window's picture is being saved, and the peak megabytes."""
    picture.unlink(missing_ok=True)
    start = time.time()
    process = psutil.Popen([sys.executable, *arguments, picture], stderr=subprocess.DEVNULL)
    shown, peak = None, 0
    while process.poll() is None:
        if shown is None and picture.exists():
            shown = time.time()
        peak = max(peak, process.memory_info().rss)
        time.sleep(0.003)
    return (shown - start) * 1000, peak / 1e6


def run(folder):
    _app = QApplication.instance() or start_qt()
    picture, ours = folder / "window.bmp", ["-m", "desk", "--home", folder, "--screenshot"]
    desk, bare = (
        [launch(command, picture)[1] for _ in range(3)] for command in (ours, ["-c", BARE])
    )
    report("memory in rehearsal", median(desk), "bare window", median(bare), "MB")
