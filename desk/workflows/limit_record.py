"""The record of the desk's limits, however they came to change."""

from collections.abc import Mapping
from typing import Any

from desk.journal.records import Action
from desk.workflows.desk import Desk
from desk.workflows.desk_settings import DeskLimits

SUBJECT = "limits"
_LOOK_BACK = 200


def differences(before: Mapping[str, Any], now: Mapping[str, Any]) -> str:
    changed = (key for key in {**before, **now} if before.get(key) != now.get(key))
    return "; ".join(f"{key}: {before.get(key, '-')} → {now.get(key, '-')}" for key in changed)


def record_limits(desk: Desk, limits: DeskLimits) -> None:
    """Does nothing if they are the ones last recorded at this seat."""
    with desk.journal.read() as reader:
        ours = (e for e in reader.latest(_LOOK_BACK, subject=SUBJECT) if e.seat == desk.seat)
        before = DeskLimits(**next((event.detail["limits"] for event in ours), {}))
    if limits != before:
        old, new = (one.model_dump(mode="json", exclude_none=True) for one in (before, limits))
        with desk.write() as writer:
            writer.record(
                Action.LIMITS_CHANGED, SUBJECT, {"limits": new, "changes": differences(old, new)}
            )
