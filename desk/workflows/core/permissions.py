"""Asking a desk's policy whether its user may act."""

from desk.domain.admin.people import Role
from desk.journal.reader import Reader
from desk.journal.writer import Writer
from desk.settings.sections import DeskLimits
from desk.workflows.core import shared_settings
from desk.workflows.core.desk import Desk
from desk.workflows.core.policy import Policy as Policy
from desk.workflows.core.policy import SignInNeeded as SignInNeeded
from desk.workflows.core.policy import policy_in
from desk.workflows.core.view import View

PEOPLE, LIMITS = shared_settings.PEOPLE, shared_settings.LIMITS


def policy_of(desk: Desk, reader: Reader) -> Policy:
    """The policy in force, as of a view or of the write that depends on it."""
    return reader.policy if isinstance(reader, View) else policy_in(reader, desk.own_settings)


def best_policy(desk: Desk) -> Policy:
    return desk.policy_for_acting()


def require(desk: Desk, *roles: Role) -> Policy:
    policy = best_policy(desk)
    policy.require(desk, *roles)
    return policy


def record_limits(writer: Writer, limits: DeskLimits, seat: str | None = None) -> None:
    shared_settings.record_limits(writer, shared_settings.stored_limits(limits), seat)


# For programs written against a release. `Desk.catch_up` does all three.


def adopt(desk: Desk, policy: Policy) -> None:
    desk.settings = policy.settings or desk.settings


def establish(desk: Desk) -> None:
    if away := desk.catch_up():
        raise away


def note_edited_limits(desk: Desk) -> None:
    establish(desk)
