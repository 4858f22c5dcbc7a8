"""Putting two sets of limits together, so that neither is loosened."""

from typing import Any

from desk.settings.sections import DeskLimits


def tightest(*limits: DeskLimits) -> DeskLimits:
    return _lowest([one.model_dump(exclude_none=True) for one in limits])


def tightened(desks: DeskLimits, seats: DeskLimits) -> DeskLimits:
    """The desk's limits, tightened by the seat's. A default in the seat's file tightens nothing."""
    chosen = seats.model_dump(exclude_defaults=True)
    if desks.auction_warning is None:
        chosen.pop("auction_warning", None)  # it would switch off the desk's share of the offer
    return _lowest([desks.model_dump(exclude_none=True), chosen])


def combined(brought: DeskLimits, own: DeskLimits) -> DeskLimits:
    """The limits that either has chosen, with the tighter figure where both have."""
    return _lowest([one.model_dump(exclude_defaults=True) for one in (own, brought)])


def consistent(values: dict[str, Any]) -> DeskLimits:
    """The limits, with any warning that is above its ceiling brought down to it."""
    return _lowest([values])


def _lowest(sets: list[dict[str, Any]]) -> DeskLimits:
    found = {key: min(one[key] for one in sets if key in one) for keys in sets for key in keys}
    if "backup_role" in found:  # no role is tighter than another, so the first set's stands
        found["backup_role"] = next(one["backup_role"] for one in sets if "backup_role" in one)
    for scope in ("bid", "auction", "day"):
        warning, ceiling = f"{scope}_warning", f"{scope}_ceiling"
        if warning in found and ceiling in found:
            found[warning] = min(found[warning], found[ceiling])
    return DeskLimits(**found)
