"""Merging lost changes to users, limits and shared settings with those that were made since.

Each such event holds a whole state, so one that is put back would wipe out a later one, and the
later one said again would wipe out the lost one. Only what the later one changed is made again.
"""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from desk.domain.admin.people import Role, name_key
from desk.journal.reader import Reader
from desk.journal.records import Action, Event
from desk.journal.writer import Writer
from desk.settings.sections import DeskLimits
from desk.settings.tightening import consistent
from desk.workflows.core import shared_settings
from desk.workflows.core.shared_settings import LIMITS, PEOPLE, SUBJECT, stored_limits

# A restore takes these back to the backup's, as its preview says.
CONTROLS = (Action.PERSON_CHANGED, Action.LIMITS_CHANGED, Action.DESK_CHANGED)

# One role, passphrase, limit or setting under each key, which begins with its event's subject.
_State = dict[tuple[str, ...], Any]


def change_again(writer: Writer, later: Collection[int]) -> None:
    """Applies the changes of the `later` events again, on top of the events that were put back.

    `later` are the numbers of the events that were recorded while the lost ones were missing.
    """
    state, changes = _State(), _State()
    for event, after in _states(writer):
        if event.seq in later:
            changed = {k: after.get(k) for k in state | after if state.get(k) != after.get(k)}
            # Whoever sets a user's roles means that user to have no others, lost ones included.
            for roles in {key[:-1] for key in changed if key[2:3] == ("roles",)}:
                changes |= {(*roles, role): None for role in Role if (*roles, role) not in after}
            changes |= changed
        state = after
    wanted = {key: value for key, value in (state | changes).items() if value is not None}
    differing = {key for key in state | wanted if state.get(key) != wanted.get(key)}
    for person in sorted({key[1] for key in differing if key[0] == PEOPLE}):
        detail = _under(wanted, PEOPLE, person)
        detail["roles"] = sorted(_under(wanted, PEOPLE, person, "roles"))
        writer.record(Action.PERSON_CHANGED, PEOPLE, detail)
    if any(key[0] == SUBJECT for key in differing):
        limits = stored_limits(consistent(_under(wanted, SUBJECT, LIMITS)))
        shared_settings.record(writer, _under(wanted, SUBJECT) | {LIMITS: limits})
    elif any(key[0] == LIMITS for key in differing):
        shared_settings.record_limits(writer, stored_limits(consistent(_under(wanted, LIMITS))))


def _states(reader: Reader) -> Iterator[tuple[Event, _State]]:
    state: _State = {(LIMITS, key): value for key, value in stored_limits(DeskLimits()).items()}
    for event in reader.since(0, CONTROLS):
        detail = event.detail
        if event.action == Action.PERSON_CHANGED:
            person = (PEOPLE, name_key(detail["name"]))
            state = _replaced(state, (*person, "roles"), dict.fromkeys(detail["roles"], True))
            state |= {(*person, key): detail[key] for key in ("name", "digest") if key in detail}
        elif event.action == Action.LIMITS_CHANGED:
            state = _replaced(state, (LIMITS,), detail["limits"])
        else:
            values = {key: value for key, value in detail["values"].items() if key != LIMITS}
            state = _replaced(state, (SUBJECT,), values)
            state = _replaced(state, (SUBJECT, LIMITS), detail["values"][LIMITS])
        yield event, state


def _replaced(state: _State, prefix: tuple[str, ...], values: Mapping[str, Any]) -> _State:
    others = {key: value for key, value in state.items() if key[: len(prefix)] != prefix}
    return others | {(*prefix, name): value for name, value in values.items()}


def _under(state: _State, *prefix: str) -> dict[str, Any]:
    return {key[-1]: value for key, value in state.items() if key[:-1] == prefix}
