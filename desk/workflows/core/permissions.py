"""Who may do what, and within which limits.

Once a desk has users, its limits are the journal's, so that no seat's own file can loosen them.
"""

import contextlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from desk.disk import write_whole
from desk.domain.admin.people import Person, Role, name_key
from desk.domain.core.auction_text import changed_values
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.journal.errors import JournalUnavailable
from desk.journal.reader import Reader
from desk.journal.records import Action
from desk.journal.writer import Writer
from desk.settings.sections import DeskLimits
from desk.workflows.core.desk import Desk

PEOPLE, LIMITS = "people", "limits"
_LOOK_BACK = 200


class SignInNeeded(Refused):
    pass


@dataclass(frozen=True)
class Policy:
    limits: DeskLimits = field(default_factory=DeskLimits)
    people: tuple[Person, ...] = ()
    remembered: bool = False  # as last read, because the journal is away

    def person(self, name: str) -> Person | None:
        return next((one for one in self.people if name_key(one.name) == name_key(name)), None)

    def grants(self, name: str, *roles: Role) -> bool:
        person = self.person(name)
        return bool(person and person.roles.intersection(roles))

    def require(self, desk: Desk, *roles: Role) -> None:
        """Any one of the roles will do. Nobody can sign in while the journal is away."""
        if not self.people or (self.remembered and not desk.signed_in):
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
    return Policy(_recorded_limits(reader) if people else desk.settings.limits, people)


def best_policy(desk: Desk) -> Policy:
    """Also keeps a copy at this seat, for when the journal is away."""
    path = desk.folder / "policy.json"
    try:
        with desk.journal.read() as reader:
            policy = policy_of(desk, reader)
    except JournalUnavailable:
        with contextlib.suppress(OSError, ValueError, KeyError):
            kept = json.loads(path.read_bytes())
            return Policy(DeskLimits(**kept["limits"]), tuple(map(_person, kept["people"])), True)
        return Policy(desk.settings.limits, (), remembered=True)
    if policy.people:
        people = [{"name": one.name, "roles": sorted(one.roles)} for one in policy.people]
        copy = json.dumps({"limits": _stored(policy.limits), "people": people}).encode()
        with contextlib.suppress(OSError):
            if not path.exists() or path.read_bytes() != copy:
                write_whole(path, copy, durable=False)
    return policy


def require(desk: Desk, *roles: Role) -> Policy:
    policy = best_policy(desk)
    policy.require(desk, *roles)
    return policy


def note_edited_limits(desk: Desk) -> None:
    """Records this seat's limits if they apply, and have changed in its file."""
    with desk.journal.read() as reader:
        is_due = (
            not reader.versions([PEOPLE])
            and _recorded_limits(reader, desk.seat) != desk.settings.limits
        )
    if is_due:
        with desk.write() as writer:
            if not writer.versions([PEOPLE]):
                record_limits(writer, desk.settings.limits, desk.seat)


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
