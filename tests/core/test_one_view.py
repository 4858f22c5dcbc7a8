"""Above the core, the journal is read through one view and changed through one write."""

import re

from tests.support.samples import ROOT

# These look after the journal itself, so they must see it as it is.
CARETAKERS = {"repairing", "safekeeping", "backups", "configure", "database_password"}
CARETAKERS |= {"left_behind"}  # it looks into the journals of other environments
AUDIT = "journal_search"
SOURCES = [
    path
    for floor in ("workflows", "ui", "cli")
    for path in (ROOT / "desk" / floor).rglob("*.py")
    if path.parent.name != "core"
]


def matching(pattern):
    return {path.stem for path in SOURCES if re.search(pattern, path.read_text("utf-8"))}


def test_only_the_caretakers_open_the_journal_or_the_copy():
    opening = r"journal\.(read|write)\(|desk\.copy\b|seat_copy|COPY_FILE"
    assert matching(opening) <= CARETAKERS | {AUDIT}


def test_nothing_uses_the_released_ways_to_read():
    assert matching(r"desk\.(read|known|consult|keep_copy)\(") == set()


def test_the_journals_absence_is_caught_only_where_a_user_is_told():
    caught = r"(except|suppress\().*JournalUnavailable"
    assert matching(caught) <= {"monitor", "common", "left_behind"}
