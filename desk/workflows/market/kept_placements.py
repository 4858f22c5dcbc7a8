"""What the journal says of each placement, kept at the seat so that a dossier is built only once.

The file is never the record: it is made again if it is damaged, or the journal's past has changed.
"""

import logging
from collections.abc import Collection
from functools import cache
from pathlib import Path
from typing import NamedTuple
from weakref import WeakKeyDictionary

from pydantic import TypeAdapter

from desk.book.dossiers import Book
from desk.domain.market.shares import Placement, our_placement
from desk.journal.reader import Reader
from desk.journal.records import WAITING_SEQ
from desk.journal.sqlite_files import create_private
from desk.workflows.core.desk import Desk

log = logging.getLogger(__name__)
FILE = "placements.json"
_FORMAT = 2  # goes up whenever a placement is worked out differently


class _Entry(NamedTuple):
    names: tuple[str, ...]  # the auction's id and its aliases
    version: int
    placement: Placement | None


class _Kept(NamedTuple):
    format: int
    seq: int  # the journal's last event when this was kept
    hash: str
    entries: dict[str, _Entry]


_last_read: WeakKeyDictionary[Book, _Kept] = WeakKeyDictionary()


def placements_in(desk: Desk, reader: Reader, ids: Collection[str]) -> list[Placement]:
    """The placements, built in a `Book` of their own so that today's dossiers stay cached."""
    kept = _last_read.get(desk.book) or _load(desk.folder / FILE)
    if kept and reader.hash_at(kept.seq) != kept.hash:
        kept = None
    if kept:
        _last_read[desk.book] = kept
    entries, book = dict(kept.entries) if kept else {}, Book(desk.rules)
    outdated = _outdated(reader, ids, entries)
    try:
        for one in outdated:
            desk.stop_if_closing()
            dossier = book.dossier(reader, one)
            entries[one] = _Entry((one, *dossier.aliases), dossier.version, our_placement(dossier))
    finally:  # what was read before the window closed need not be read again
        if outdated and not reader.as_of:
            head = reader.head()
            _keep(desk, _Kept(_FORMAT, head.seq, head.hash, entries))
    return [placement for one in ids if (placement := entries[one].placement)]


def _outdated(reader: Reader, ids: Collection[str], entries: dict[str, _Entry]) -> list[str]:
    known = {one: entries[one] for one in ids if one in entries}
    versions = reader.versions({name for entry in known.values() for name in entry.names})

    def is_current(entry: _Entry) -> bool:
        return WAITING_SEQ > entry.version == max(versions.get(name, 0) for name in entry.names)

    return [one for one in ids if one not in known or not is_current(known[one])]


@cache
def _layout() -> TypeAdapter[_Kept]:
    return TypeAdapter(_Kept)


def _load(path: Path) -> _Kept | None:
    try:
        kept = _layout().validate_json(path.read_bytes())
    except (OSError, ValueError):
        return None
    return kept if kept.format == _FORMAT else None


def _keep(desk: Desk, kept: _Kept) -> None:
    _last_read[desk.book], path = kept, desk.folder / FILE
    try:
        create_private(path)
        path.write_bytes(_layout().dump_json(kept))  # one that is cut short counts as damaged
    except OSError as error:
        log.warning("The past placements could not be kept: %s", error)
