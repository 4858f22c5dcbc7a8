"""Who may do what, and within which limits.

Both are the journal's, and so hold at every seat. While it is away, the seat's copy has them.
"""

import contextlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from desk.disk import discard
from desk.domain.admin.people import Person, Role, name_key
from desk.domain.core.auction_text import changed_values
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.journal.errors import JournalUnavailable
from desk.journal.reader import Reader
from desk.journal.records import Action
from desk.journal.seat_copy import as_of
from desk.journal.writer import Writer
from desk.settings.model import Settings
from desk.settings.sections import DeskLimits
from desk.settings.tightening import tightened
from desk.workflows.core import shared_settings
from desk.workflows.core.desk import Desk

PEOPLE, LIMITS = shared_settings.PEOPLE, shared_settings.LIMITS
_OLD_POLICY = "policy.json"  # an older release kept this in place of a copy
_LOOK_BACK = 200


class SignInNeeded(Refused):
    pass


@dataclass(frozen=True)
class Policy:
    limits: DeskLimits = field(default_factory=DeskLimits)
    people: tuple[Person, ...] = ()
    remembered: bool = False  # as last read, because the journal is away
    barrier: str | None = None  # why this seat may do nothing until its settings are corrected
    settings: Settings | None = None  # in force
    has_passphrases: bool = True  # an older release's file has none
    unknown: bool = False  # a shared desk's, at a seat with neither the journal nor a copy

    def person(self, name: str) -> Person | None:
        return next((one for one in self.people if name_key(one.name) == name_key(name)), None)

    def grants(self, name: str, *roles: Role) -> bool:
        person = self.person(name)
        return bool(person and person.roles.intersection(roles))

    def shows_clients(self, desk: Desk) -> bool:
        """Their names are for those who take, bid for and settle their orders."""
        if not self.people:
            return not self.unknown
        return desk.signed_in and self.grants(desk.user, Role.SALES, Role.TRADER, Role.BACK_OFFICE)

    def require(self, desk: Desk, *roles: Role) -> None:
        """Any one of the roles will do."""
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


def policy_of(desk: Desk, reader: Reader) -> Policy:
    latest = {name_key(event.detail["name"]): event.detail for event in reader.history(PEOPLE)}
    people = tuple(_person(detail) for detail in latest.values())
    settings = shared_settings.in_force(desk.own_settings, reader)
    barrier = shared_settings.barrier(desk.own_settings, reader)
    return Policy(settings.limits, people, bool(as_of(reader)), barrier, settings)


def best_policy(desk: Desk) -> Policy:
    """Also brings the seat's copy, and the settings in force, up to date."""
    with contextlib.suppress(JournalUnavailable):
        establish(desk)
    try:
        policy = desk.consult(partial(policy_of, desk), any_origin=True)
    except JournalUnavailable:
        return _without_a_copy(desk)
    if desk.copy.is_made:
        discard(desk.folder / _OLD_POLICY)
    adopt(desk, policy)
    return policy


def adopt(desk: Desk, policy: Policy) -> None:
    desk.settings = policy.settings or desk.settings


def establish(desk: Desk) -> None:
    desk.require_patience()
    shared_settings.establish(desk.own_settings, desk.home, desk.journal, desk.author())


def _without_a_copy(desk: Desk) -> Policy:
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
        kept = json.loads((desk.folder / _OLD_POLICY).read_bytes())
        limits = tightened(DeskLimits(**kept["limits"]), desk.own_settings.limits)
        return Policy(limits, tuple(map(_person, kept["people"])), True, has_passphrases=False)
    return Policy(desk.settings.limits, (), remembered=True, unknown=desk.journal.is_shared)


def require(desk: Desk, *roles: Role) -> Policy:
    policy = best_policy(desk)
    policy.require(desk, *roles)
    return policy


def note_edited_limits(desk: Desk) -> None:
    """Records this seat's limits if they apply, and have changed in its file."""
    if desk.own_settings.shares_journal:
        establish(desk)
        return
    with desk.read() as reader:
        is_due = (
            not reader.versions([PEOPLE])
            and _recorded_limits(reader, desk.seat) != desk.own_settings.limits
        )
    if is_due:
        with desk.write() as writer:
            if not writer.versions([PEOPLE]):
                record_limits(writer, desk.own_settings.limits, desk.seat)


def record_limits(writer: Writer, limits: DeskLimits, seat: str | None = None) -> None:
    before = _recorded_limits(writer, seat)
    if limits != before:
        changes = "; ".join(changed_values(_stored(before), _stored(limits)))
        writer.record(
            Action.LIMITS_CHANGED, LIMITS, {"limits": _stored(limits), "changes": changes}
        )


def _recorded_limits(reader: Reader, seat: str | None = None) -> DeskLimits:
    events = reader.latest(_LOOK_BACK if seat else 1, subject=LIMITS)
    return DeskLimits(**next((e.detail["limits"] for e in events if seat in (None, e.seat)), {}))


def _stored(limits: DeskLimits) -> dict[str, Any]:
    return limits.model_dump(mode="json", exclude_none=True)


def _person(detail: Mapping[str, Any]) -> Person:
    return Person(detail["name"], frozenset(map(Role, detail["roles"])))
