"""The audit: the chain of events, and the tables beside it that decide who may do what."""

import hashlib
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from desk.book.dossiers import AUCTION
from desk.domain.admin.people import name_key
from desk.domain.core.default_figures import RuleBook
from desk.domain.core.language import tr
from desk.journal.chain import Audit
from desk.journal.reader import Reader, restored_time, stored_time
from desk.journal.records import Action, Event
from desk.protocol import PROTOCOL
from desk.protocol.messages import Announcement, ContractNote

_MOST_PROBLEMS = 20
_CONTRACT_KINDS = ("open contract", "contract")


def audit(reader: Reader, rules: RuleBook) -> Audit:
    found = reader.audit()
    if found.problems:
        return found  # the tables are judged by the events, which must be whole for that
    problems = (*_passphrases(reader), *_listings(reader, rules))
    return replace(found, problems=problems[:_MOST_PROBLEMS])


def _passphrases(reader: Reader) -> Iterator[str]:
    changes = (event.detail for event in reader.since(0, [Action.PERSON_CHANGED]))
    for key, change in {name_key(c["name"]): c for c in changes if "digest" in c}.items():
        stored = reader.passphrase(key)
        if not stored or hashlib.sha256(stored.hash.encode()).hexdigest() != change["digest"]:
            yield tr("The passphrase of {name} was altered or removed.", name=change["name"])


def _listings(reader: Reader, rules: RuleBook) -> Iterator[str]:
    """What is missing from the list, or listed as past, counts against no limit."""
    listed = reader.listings()
    for subject, (kinds, earliest) in _due(reader, rules).items():
        kind, due = listed.get(subject, ("", ""))
        if kind not in kinds or (earliest and due < stored_time(earliest)):
            yield tr("{subject} was hidden from the board and the limits.", subject=subject)


def _due(reader: Reader, rules: RuleBook) -> dict[str, tuple[tuple[str, ...], datetime | None]]:
    """How each auction and contract must be listed, and the earliest time that it may have."""
    found: dict[str, tuple[tuple[str, ...], datetime | None]] = {}
    for event in reader.since(0, [Action.TERMS_ENTERED]):
        if reader.history(event.subject)[0].seq == event.seq:
            found[event.subject] = ((AUCTION,), restored_time(event.detail["terms"]["cutoff"]))
    for event, message in _openings(reader):
        if isinstance(message, ContractNote):
            found[event.subject] = (_CONTRACT_KINDS, None)
        elif terms := message.terms(rules):
            found[event.subject] = ((AUCTION,), terms.cutoff)
    return found


def _openings(reader: Reader) -> Iterator[tuple[Event, Announcement | ContractNote]]:
    other_types = set()  # each is read once, since reading is most of the work
    for event in reader.since(0, [Action.RECEIVED]):
        if event.detail["type"] not in other_types:
            message = PROTOCOL.read(event.clear)
            if isinstance(message, Announcement | ContractNote):
                yield event, message
            else:
                other_types.add(event.detail["type"])
