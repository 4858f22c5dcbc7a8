"""Who may do what, and within which limits. The journal holds both, so they bind every seat."""

import contextlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Protocol

from desk.book.restores import awaited_in
from desk.domain.admin.people import Person, Role, name_key
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.journal.reader import Reader
from desk.journal.records import JOURNAL, Event
from desk.settings.model import Settings
from desk.settings.sections import DeskLimits
from desk.settings.tightening import tightened
from desk.workflows.core import shared_settings

OLD_POLICY_FILE = "policy.json"  # an older release kept this in place of a copy


class SignInNeeded(Refused):
    pass


class User(Protocol):
    """The person who is using a desk."""

    user: str
    signed_in: bool


@dataclass(frozen=True)
class Policy:
    """The users and limits in force."""

    limits: DeskLimits = field(default_factory=DeskLimits)
    people: tuple[Person, ...] = ()
    remembered: bool = False  # as last read, because the journal is away
    barrier: str | None = None  # why this seat may do nothing until its settings are corrected
    settings: Settings | None = None  # in force
    has_passphrases: bool = True  # an older release's file has none
    unknown: bool = False  # a shared desk's, at a seat that has never seen them
    changed_at: tuple[str, ...] = ()  # seats that saw a change which the journal has lost

    @property
    def caution(self) -> str | None:
        if not self.changed_at:
            return None
        return tr(
            "The users or limits may be out of date: a change that was seen at {seats} is missing."
            " Open Asta Desk there, or have an administrator check them.",
            seats=", ".join(self.changed_at),
        )

    def person(self, name: str) -> Person | None:
        return next((one for one in self.people if name_key(one.name) == name_key(name)), None)

    def grants(self, name: str, *roles: Role) -> bool:
        person = self.person(name)
        return bool(person and person.roles.intersection(roles))

    def shows_clients(self, desk: User) -> bool:
        """Whether the user may see clients' names, as sales, traders and the back office may."""
        if not self.people:
            return not self.unknown
        return desk.signed_in and self.grants(desk.user, Role.SALES, Role.TRADER, Role.BACK_OFFICE)

    def require(self, desk: User, *roles: Role) -> None:
        """Refuses unless the user has at least one of the roles."""
        if self.barrier and roles != (Role.ADMINISTRATOR,):
            raise Refused(self.barrier)
        # Where nobody can sign in, there must still be a way to bid.
        is_excused = not (self.has_passphrases or desk.signed_in) and Role.TRADER in roles
        if not self.people or is_excused:
            return
        if not desk.signed_in:
            raise SignInNeeded(tr("This desk has named users: sign in first."))
        if not self.grants(desk.user, *roles):
            names = ", ".join(role.label for role in roles)
            raise Refused(
                tr("{name} lacks the role for this: {roles}.", name=desk.user, roles=names)
            )


_last_read: dict[str, tuple[Settings, Policy]] = {}


def policy_in(reader: Reader, own: Settings) -> Policy:
    """The policy that the journal records, combined with this seat's `own` settings."""
    head = reader.head().hash  # which stands for every event
    if not ((last := _last_read.get(head)) and last[0] is own):
        _last_read.clear()
        last = _last_read[head] = own, _read(reader, own)
    return replace(last[1], remembered=bool(reader.as_of))


def _read(reader: Reader, own: Settings) -> Policy:
    changes = reader.history(shared_settings.PEOPLE)
    people = tuple(map(_person, {name_key(e.detail["name"]): e.detail for e in changes}.values()))
    settings, barrier = shared_settings.in_force(own, reader), shared_settings.barrier(own, reader)
    seats = tuple(
        sorted({event.detail["seat"] or event.seat for event in awaited_controls(reader)})
    )
    return Policy(settings.limits, people, barrier=barrier, settings=settings, changed_at=seats)


def awaited_controls(reader: Reader) -> list[Event]:
    return [event for event in awaited_in(reader.history(JOURNAL)) if event.detail.get("controls")]


def policy_without_a_copy(folder: Path, own: Settings) -> Policy:
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
        kept = json.loads((folder / OLD_POLICY_FILE).read_bytes())
        limits = tightened(DeskLimits(**kept["limits"]), own.limits)
        return Policy(limits, tuple(map(_person, kept["people"])), True, has_passphrases=False)
    return Policy(own.limits, (), remembered=True, unknown=own.shares_journal)


def _person(detail: Mapping[str, Any]) -> Person:
    return Person(detail["name"], frozenset(map(Role, detail["roles"])))
