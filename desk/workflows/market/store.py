"""The published results in the journal: one event for each import, holding only what it changed."""

from collections.abc import Sequence
from dataclasses import asdict
from datetime import date
from decimal import Decimal
from typing import Any
from weakref import WeakKeyDictionary

from desk.book.dossiers import Book
from desk.domain.market.published import Key, Published, Update, update_of
from desk.journal.reader import Reader
from desk.journal.records import Action
from desk.workflows.core.desk import Desk

MARKET = "market"
_DAYS = ("day", "settlement", "maturity", "as_of")
_DECIMALS = ("index_ratio", "price", "annual_yield")

_last_read: WeakKeyDictionary[Book, tuple[object, list[Published]]] = WeakKeyDictionary()


def published(desk: Desk, reader: Reader) -> Sequence[Published]:
    """Oldest first. They are read again only after an import."""
    version = reader.versions([MARKET])
    seen, rows = _last_read.get(desk.book, (None, []))
    if seen != version:
        rows = published_in(reader)
        _last_read[desk.book] = version, rows
    return rows


def published_in(reader: Reader) -> list[Published]:
    held: dict[Key, Published] = {}
    for event in reader.history(MARKET):
        for day, supplementary, isin in event.detail["results"]["replaced"]:
            held.pop(Key(date.fromisoformat(day), supplementary, isin), None)
        held |= {row.key: row for row in map(_restored, event.detail["results"]["rows"])}
    return [held[key] for key in sorted(held)]


def keep(desk: Desk, rows: Sequence[Published], source: str) -> Update:
    with desk.write() as writer:
        update = update_of(published(desk, writer), rows)
        if changed := [*update.added, *(new for _, new in update.corrected)]:
            replaced = [(str(old.day), old.supplementary, old.isin) for old, _ in update.corrected]
            detail = {
                "file": source,
                "added": len(update.added),
                "corrected": len(update.corrected),
                "results": {"rows": [_stored(row) for row in changed], "replaced": replaced},
            }
            writer.record(Action.RESULTS_IMPORTED, MARKET, detail)
    return update


def _stored(row: Published) -> dict[str, Any]:
    values = asdict(row)
    return values | {n: str(values[n]) for n in (*_DAYS, *_DECIMALS) if values[n] is not None}


def _restored(stored: dict[str, Any]) -> Published:
    days = {name: date.fromisoformat(stored[name]) for name in _DAYS if stored[name]}
    decimals = {name: Decimal(stored[name]) for name in _DECIMALS if stored[name]}
    values: dict[str, Any] = stored | days | decimals
    return Published(**values)
