"""Carrying the users and limits of one environment over to another."""

from collections.abc import Collection
from contextlib import closing
from typing import NamedTuple

from desk.domain.admin.people import Role
from desk.domain.core.environment import Environment
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.journal.records import Action
from desk.settings.model import Settings
from desk.settings.sections import DeskLimits
from desk.settings.tightening import combined
from desk.workflows.admin import people
from desk.workflows.admin.left_behind import LeftBehind, controls_in, desk_in, left_behind
from desk.workflows.core import shared_settings
from desk.workflows.core.desk import Desk, open_desk
from desk.workflows.core.permissions import LIMITS, Policy, best_policy, policy_of

SUBJECT = "environments"


class Carried(NamedTuple):
    users: tuple[str, ...]
    limits: DeskLimits  # which the journal now holds


def is_offered(policy: Policy, seen: Settings, environment: Environment) -> bool:
    """Whether a switch to `environment` would leave behind controls that the journal holds."""
    if environment in (seen.network.environment, Environment.REHEARSAL):
        return False
    return bool(policy.people or (seen.shares_journal and controls_in(policy.limits)))


def take_along(desk: Desk, new: Settings) -> None:
    """Carries the users and limits to the environment of `new`, unless its journal has users."""
    with closing(open_desk(desk.home, desk.clock, new)) as target:
        target.seat = desk.seat
        away = target.catch_up()
        if best_policy(target).people:
            return
        if away:
            here = new.network.environment.label
            said = tr(
                "Nothing was changed: users and limits cannot be carried to {here}.", here=here
            )
            raise Refused(f"{said} {away}")
        _carry(desk, target, new.limits)


def find(desk: Desk, environment: Environment | None = None) -> LeftBehind:
    """What can be carried over to this desk, from `environment` if several have something."""
    if away := desk.catch_up():
        raise away
    for found in left_behind(desk, afresh=True):
        if environment in (None, found.source.environment):
            return found
    raise Refused(tr("No test environment has users or limits that this one lacks."))


def plan_text(found: LeftBehind) -> str:
    policy, lines = found.source.policy, [found.statement.text]
    if found.users:
        names = ", ".join(one.name for one in policy.people if one.roles)
        lines.append(tr("These users come with their roles and passphrases: {names}.", names=names))
    lines.append(tr("Where both environments set a limit, the tighter one holds."))
    if found.source.only_copy:
        lines.append(
            tr(
                "That journal cannot be reached, so the users and limits come as this seat last"
                " saw them."
            )
        )
    return "\n".join(lines)


def carry_over(desk: Desk, found: LeftBehind, name: str = "", passphrase: str = "") -> Carried:
    """Carries the users and limits here. `name` is an administrator of the test environment."""
    with desk_in(desk, found.source) as source:
        if (policy := best_policy(source)).people:
            if not name:
                there = found.source.environment.label
                raise Refused(tr("Name an administrator of {there}.", there=there))
            people.sign_in(source, name, passphrase)
        limits = policy.limits if found.users else _only(policy.limits, found.limits)
        carried = _carry(source, desk, limits)
    if carried.users:
        desk.user, desk.signed_in = source.user, True
    desk.catch_up()
    return carried


def _only(limits: DeskLimits, keys: Collection[str]) -> DeskLimits:
    return DeskLimits(**limits.model_dump(include=set(keys)))


def _carry(source: Desk, target: Desk, limits: DeskLimits) -> Carried:
    """Copies the controls in one transaction. The source's record waits if its journal is away."""
    with source.view() as view:
        view.policy.require(source, Role.ADMINISTRATOR)
        accounts = people.accounts_in(view)
    author = target.author()
    with target.write(author if target.signed_in else source.author()) as writer:
        policy = policy_of(target, writer)
        if policy.barrier:
            raise Refused(policy.barrier)
        policy.require(target, Role.ADMINISTRATOR)
        own = target.own_settings
        held = shared_settings.held(own, writer)
        limits = combined(limits, DeskLimits(**held[LIMITS]) if held else own.limits)
        stored = shared_settings.stored_limits(limits)
        if own.shares_journal:
            shared_settings.record(writer, {LIMITS: stored})
        else:
            shared_settings.record_limits(writer, stored)
        accounts = [] if policy.people else accounts
        for account in accounts:
            people.record_account(writer, account)
        names = tuple(account.person.name for account in accounts)
        detail = {
            "source": source.settings.network.environment.value,
            "target": target.settings.network.environment.value,
            "users": list(names),
        }
        writer.record(Action.CARRIED_OVER, SUBJECT, detail)
    source.record(Action.CARRIED_OVER, SUBJECT, detail)
    return Carried(names, limits)
