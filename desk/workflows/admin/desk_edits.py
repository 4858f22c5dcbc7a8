"""What an edit of the settings changes for the whole desk, beside what others changed meanwhile."""

from collections.abc import Mapping
from typing import Any

from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.journal.writer import Writer
from desk.settings.model import Settings, parse_settings
from desk.workflows.core import shared_settings
from desk.workflows.core.shared_settings import ABI, LIMITS, Values, values_of


def merged(held: Mapping[str, Any], now: Values, seen: Values, new: Values) -> Values:
    """`held` with the edit from `seen` to `new`, unless it would undo a change not yet seen."""
    edited = [key for key in seen | new if seen.get(key) != new.get(key)]
    if crossed := [key for key in edited if now.get(key) not in (seen.get(key), new.get(key))]:
        raise Refused(
            tr(
                "Someone else changed {names} while you were editing. Nothing was changed:"
                " open it again to see their change.",
                names=", ".join(crossed),
            )
        )
    found = {**held, **{key: new.get(key) for key in edited}}
    return {key: value for key, value in found.items() if value is not None}


def record_edit(writer: Writer, own: Settings, seen: Settings, new: Settings) -> None:
    held = shared_settings.held(own, writer)
    now, before, after = map(values_of, (shared_settings.in_force(own, writer), seen, new))
    limits = merged(held.get(LIMITS, {}), now.pop(LIMITS), before.pop(LIMITS), after.pop(LIMITS))
    # Two edits that are each sound can together put a warning above its ceiling.
    limits = values_of(parse_settings({LIMITS: limits}))[LIMITS]
    if not own.shares_journal:
        shared_settings.record_limits(writer, limits)
        return
    not_yet_shared = {key: value for key, value in after.items() if value and key not in held}
    values = merged(held, now, before, after) | not_yet_shared | {LIMITS: limits}
    is_new_code = values[ABI] != held.get(ABI)
    if is_new_code and shared_settings.messages_are_for(new, writer) is False:
        raise Refused(
            tr(
                "The journal's messages are not for ABI code {abi}. Another dealer needs a"
                " journal of its own.",
                abi=new.dealer.abi,
            )
        )
    shared_settings.record(writer, values)


def seats_file(own: Settings, seen: Settings, new: Settings) -> Settings:
    """A limit set for the desk leaves the seat's file, where it would outlast the next rise."""
    before, after = seen.limits.model_dump(), new.limits.model_dump()
    kept = own.limits.model_dump(exclude_unset=True, exclude_none=True)
    kept = {key: value for key, value in kept.items() if before[key] == after[key]}
    return new.model_copy(update={LIMITS: parse_settings({LIMITS: kept}).limits})
