"""Keys pressed in turns in our cells and in a bare line edit.

The line edit has its own process and screen, where no thread or timer of the desk's can slow it.
"""

import itertools
import json
import subprocess
import sys
import time

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit

from desk.ui.kit.theme import apply_theme
from tests.bench.measure import median, p99, report, timed
from tests.support.display import start_qt

TURNS, KEYS_A_TURN = 20, 100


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


def keystrokes(app, editor, count=KEYS_A_TURN):
    """Every other key puts the price off its tick, so that the verdict changes each time."""

    def press(key):
        QTest.keyClick(editor, key)
        for _ in range(2):  # layout, then paint
            app.processEvents()

    editor.activateWindow()
    editor.setFocus()
    wait(app, editor.hasFocus)
    editor.end(False)
    pause(app, 0.5)  # saving one editor's draft must not be charged to the next
    keys = (key for digit in "123456789" for key in (digit, Qt.Key.Key_Backspace))
    samples = []
    for key in itertools.islice(itertools.cycle(keys), count):
        samples.append(timed(lambda key=key: press(key)))
        pause(app, 0.01)
    return samples


def report_typing(app, grids):
    """`grids` gives each one's name, and the cells to type in one after another."""
    bare, samples = [], {name: [] for name in grids}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-m", __name__], **pipes) as other:
        for turn in range(TURNS):
            print(file=other.stdin, flush=True)
            bare += json.loads(other.stdout.readline())
            for name, cells in grids.items():
                samples[name] += keystrokes(app, cells[turn % len(cells)])
    for name, ours in samples.items():
        for title, measure in (("median", median), ("p99", p99)):
            what = f"keystroke to verdict in {name}, {title}"
            report(what, measure(ours), "bare line edit", measure(bare))


def _type_when_asked():
    app = start_qt()
    apply_theme(app)
    editor = QLineEdit("99.40")
    editor.show()
    for _ in sys.stdin:
        print(json.dumps(keystrokes(app, editor)), flush=True)


if __name__ == "__main__":
    _type_when_asked()
