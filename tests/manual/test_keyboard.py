"""The table of keys and the window's shortcuts agree, in both directions."""

import ast
import re

import pytest
from PySide6.QtGui import QAction, QKeySequence, QShortcut

from tests.support.samples import ROOT

_QT_NAMES = {"↑": "Up", "↓": "Down", "←": "Left", "→": "Right", "Enter": "Return"}
_CHORD = re.compile(r"((Ctrl|Alt|Shift)\+)+(\w+|,)|F\d+")
# Widgets, or Qt itself, take these as key presses, so no shortcut shows them.
_PRESSED = {"Return", "Tab", "Up", "Down", "Space"}
_STANDARD = {"Ctrl+V", "Ctrl+Shift+Z"}
_SCREENS = {"round": ("A line", "Round"), "auctions": ("A line",), "orders": ("Orders",)}


def named(key):
    for written, name in _QT_NAMES.items():
        key = key.replace(written, name)
    return QKeySequence(key).toString()


def rows():
    lines = (ROOT / "docs" / "trader" / "keyboard.md").read_text("utf-8").splitlines()
    table = [line.split("|")[1:-1] for line in lines if line.startswith("|")][2:]
    return [[cell.strip() for cell in cells] for cells in table]


def keys_in(cell):
    if span := re.fullmatch(r"(.*)(\d) to \1(\d)", cell):
        return [f"{span[1]}{digit}" for digit in range(int(span[2]), int(span[3]) + 1)]
    return cell.split(", ")


def listed(*places):
    """With no place, every key in the table."""
    return {
        named(key)
        for where, cell, *_ in rows()
        if not places or set(places) & set(where.split(", "))
        for key in keys_in(cell)
    }


def bound(widget):
    shortcuts = [keys for one in widget.findChildren(QShortcut) for keys in one.keys()]  # noqa: SIM118
    actions = [keys for one in widget.findChildren(QAction) for keys in one.shortcuts()]
    return {named(keys.toString()) for keys in shortcuts + actions}


def chords_in(pattern):
    return {
        named(node.value)
        for path in (ROOT / "desk" / "ui").rglob(pattern)
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Constant) and _CHORD.fullmatch(str(node.value))
        if node.value != "Ctrl+Shift"  # the first half of a chord
    }


@pytest.mark.parametrize("screen", _SCREENS)
def test_a_screen_has_just_the_keys_listed_for_it(rehearsal, sit_at, screen):
    keys = bound(sit_at(rehearsal, screen).window.pages.currentWidget())
    if screen == "auctions":
        keys -= {"Ctrl+S"}  # it only says that sending is done from the review
        keys -= {"Alt+Left", "Alt+Right"}  # a ticket has no other line to go to
    assert keys - _STANDARD == listed(*_SCREENS[screen]) - _STANDARD - _PRESSED


def test_the_window_has_just_the_keys_listed_for_anywhere(rehearsal, sit_at):
    window = sit_at(rehearsal, "morning").window
    assert bound(window) - bound(window.pages) == listed("Anywhere")


def test_every_chord_in_the_source_is_listed():
    assert chords_in("*.py") <= listed()


@pytest.mark.parametrize(
    ("place", "files"),
    [
        ("Review", ["round_review.py", "link_down.py"]),
        ("Recovery", ["guide_frame.py"]),
        ("Manual", ["manual.py"]),
    ],
)
def test_a_dialog_has_just_the_chords_listed_for_it(place, files):
    assert set().union(*map(chords_in, files)) == listed(place) - _PRESSED - {"Esc"}


def test_each_row_names_real_keys_and_a_known_place_in_both_languages():
    places = {"Anywhere", "Board", "A line", "Round", "Orders"}
    dialogs = {"Review", "Recovery", "Manual", "Question"}
    for where, cell, english, italian in rows():
        assert set(where.split(", ")) <= places | dialogs
        assert all(map(named, keys_in(cell)))
        assert "" != english != italian != ""
