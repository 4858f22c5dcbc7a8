"""Changing the settings, with a record of what changed."""

from collections.abc import Iterator, Mapping
from contextlib import closing
from pathlib import Path
from typing import Any

from desk.domain.admin.people import Role
from desk.domain.core.auction_text import changed_values
from desk.journal.records import Action
from desk.settings.model import Settings, parse_settings
from desk.workflows.admin import safekeeping
from desk.workflows.core import deferred
from desk.workflows.core.desk import Desk, journal_for, security_module, vault_for
from desk.workflows.core.permissions import record_limits, require


def by_key(settings: Settings) -> dict[str, Any]:
    """Each value under its dotted key, such as `dealer.abi`."""
    return dict(flatten(settings.model_dump(mode="json", exclude_none=True)))


def flatten(values: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in values.items():
        if isinstance(value, dict):
            yield from flatten(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def nest(values: Mapping[str, Any]) -> dict[str, Any]:
    """The reverse of `flatten`. None leaves a key out."""
    nested: dict[str, Any] = {}
    for key, value in values.items():
        if value is not None:
            *sections, name = key.split(".")
            table = nested
            for section in sections:
                table = table.setdefault(section, {})
            table[name] = value
    return nested


def with_changes(settings: Settings, changes: Mapping[str, Any]) -> Settings:
    return parse_settings(nest({**by_key(settings), **changes}))


def change_settings(desk: Desk, new: Settings, secrets: Mapping[str, str] | None = None) -> None:
    """They take effect when the desk is next opened. An empty secret stays as it was."""
    policy = require(desk, Role.ADMINISTRATOR)
    if not new.rehearsal:
        security_module(new)
    for name, secret in (secrets or {}).items():
        if secret:
            vault_for(new).put(name, secret)
    changes = "; ".join(changed_values(by_key(desk.settings), by_key(new)))
    for folder in map(Path, () if new.rehearsal else (new.network.inbox, new.network.outbox)):
        if not folder.is_absolute():  # a missing share is a fault, and must stay one
            (desk.home.path / folder).mkdir(parents=True, exist_ok=True)
    if changes:
        deferred.record(desk, Action.SETTINGS_CHANGED, "settings", {"changes": changes})
    if policy.people and new.limits != policy.limits:
        with desk.write() as writer:
            record_limits(writer, new.limits)
    _take_the_journal_along(desk, new)
    desk.home.save_settings(new)


def _take_the_journal_along(desk: Desk, new: Settings) -> None:
    """Or the bids that stand would vanish from view. A seat that joins others brings nothing."""
    same_place = new.network.environment is desk.settings.network.environment and not new.rehearsal
    if same_place and new.journal.url and not desk.journal.is_shared:
        with closing(journal_for(new, desk.folder)) as shared:
            if not safekeeping.is_in_use(shared):
                safekeeping.move_to_postgres(desk, new)
