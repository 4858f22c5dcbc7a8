"""Named users: creating them, signing in, and the way back for an administrator."""

import hashlib
import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from math import ceil
from typing import NamedTuple

from desk.domain.admin.people import Person, Role, name_key
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.times import seconds_between
from desk.journal.reader import Reader
from desk.journal.records import Action, Event, Passphrase
from desk.journal.writer import Writer
from desk.workflows.core.desk import Desk, system_user
from desk.workflows.core.permissions import PEOPLE, Policy, policy_of, record_limits
from desk.workflows.core.view import View

SHORTEST_PASSPHRASE, LONGEST_NAME = 10, 60
_FREE_TRIES, _LONGEST_WAIT_SECONDS = 3, 300
_SIGN_INS, _RESETS = "sign-in", "passphrase-resets"


class Account(NamedTuple):
    person: Person
    passphrase: Passphrase | None
    digest: str | None  # as the chain has it, so that a hash altered by hand stays unusable


def save_person(desk: Desk, name: str, roles: Collection[Role], passphrase: str = "") -> None:
    """Adds or changes a user. No passphrase keeps theirs, and no roles stops them signing in."""
    name = " ".join(name.split())
    if not 0 < len(name) <= LONGEST_NAME or not name.isprintable():
        raise Refused(tr("A name is 1 to {most} characters.", most=LONGEST_NAME))
    hashed = _hash(passphrase) if passphrase else None
    desk.catch_up()
    with desk.write() as writer:
        policy = policy_of(desk, writer)
        policy.require(desk, Role.ADMINISTRATOR)
        known = policy.person(name)
        if not (known or hashed):
            raise Refused(tr("A new user needs a passphrase."))
        others = [one for one in policy.people if one is not known]
        if not any(Role.ADMINISTRATOR in one for one in (roles, *(p.roles for p in others))):
            raise Refused(tr("The desk must have an administrator."))
        if not (policy.people or desk.own_settings.shares_journal):
            record_limits(writer, desk.own_settings.limits)  # from now on they are the journal's
        _record(writer, Person(known.name if known else name, frozenset(roles)), hashed)
    if not policy.people:
        desk.user, desk.signed_in = name, True


def change_passphrase(desk: Desk, name: str, old: str, new: str) -> None:
    hashed, person = _hash(new), authenticate(desk, name, old)
    with desk.write(desk.author()._replace(user=person.name)) as writer:
        _record(writer, policy_of(desk, writer).person(name) or person, hashed)


def reset_administrator(
    desk: Desk, name: str, new: str, first: tuple[str, str], second: tuple[str, str]
) -> None:
    """Gives an administrator a new passphrase, on the names and passphrases of two other users."""
    hashed, names = _hash(new), (first[0], second[0])
    require_resettable(desk, name, names)
    for colleague in (first, second):
        try:
            authenticate(desk, *colleague)
        except Refused as error:
            raise Refused(f"{colleague[0]}: {error}") from None
    with desk.write() as writer:
        person, one, other = _parties_to_reset(policy_of(desk, writer), name, names)
        writer.author = writer.author._replace(user=one.name)
        _record(writer, person, hashed)
        detail = {"name": person.name, "first": one.name, "second": other.name}
        writer.record(Action.PASSPHRASE_RESET, _RESETS, detail)


def require_resettable(desk: Desk, name: str, colleagues: Sequence[str]) -> None:
    with desk.view(current=True) as view:
        _parties_to_reset(view.policy, name, colleagues)


def resets_in(reader: Reader) -> tuple[Event, ...]:
    return tuple(reader.history(_RESETS))


def administrator_advice(people: Collection[Person]) -> str | None:
    """Advice for a desk that one forgotten passphrase would leave with no administrator."""
    active = [one for one in people if one.roles]
    if sum(Role.ADMINISTRATOR in one.roles for one in active) != 1:
        return None
    advice = tr("There is only one administrator. Name a second.")
    if len(active) > 2:
        return advice
    return f"{advice} {tr('With so few users, a forgotten passphrase could not be reset.')}"


def accounts_in(view: View) -> list[Account]:
    return [
        Account(one, view.passphrase(name_key(one.name)), _recorded_digest(view.accounts, one))
        for one in view.policy.people
    ]


def record_account(writer: Writer, account: Account) -> None:
    person, passphrase, digest = account
    detail: dict[str, object] = {"name": person.name, "roles": sorted(person.roles)}
    if passphrase and digest:
        detail["digest"] = digest
        writer.save_passphrase(passphrase)
    writer.record(Action.PERSON_CHANGED, PEOPLE, detail)


def sign_in(desk: Desk, name: str, passphrase: str) -> None:
    desk.user, desk.signed_in = authenticate(desk, name, passphrase).name, True


def sign_out(desk: Desk) -> None:
    desk.user, desk.signed_in = system_user(), False


def authenticate(desk: Desk, name: str, passphrase: str) -> Person:
    """Checks a passphrase. While the journal is away, the last known users decide.

    The try is then recorded later.
    """
    with desk.view() as view:
        if view.away and not view.accounts.as_of:
            raise view.away
        person, stored = _account(desk, view, name)
    # A try counts as failed until it succeeds, so that many at once gain nothing.
    is_counted = not desk.try_write(partial(_count_try, desk, name))
    is_right = _matches(stored.hash, passphrase)
    # A right passphrase says who is at the seat. A wrong one does not.
    trying = replace(desk, user=person.name if is_right else system_user())
    detail: dict[str, object] = {"name": person.name}
    detail |= {"counted": True} if is_counted else {}
    trying.record(_outcome(is_right), _SIGN_INS, detail)
    if not is_right:
        raise _wrong()
    return person


def _parties_to_reset(policy: Policy, name: str, colleagues: Sequence[str]) -> list[Person]:
    """The administrator, and then the colleagues."""
    if not (person := policy.person(name)) or Role.ADMINISTRATOR not in person.roles:
        raise Refused(
            tr(
                "That is not an administrator's name. Other users get a new passphrase from an"
                " administrator."
            )
        )
    others = [one for one in policy.people if one.roles and one != person]
    if len(others) < 2:
        raise Refused(
            tr("A reset needs two other users, and the desk has {count}.", count=len(others))
        )
    named = [one for one in map(policy.person, colleagues) if one and one in others]
    if len(set(named)) != 2:
        raise Refused(tr("Name two different users, other than the administrator."))
    return [person, *named]


def _account(desk: Desk, reader: Reader, name: str) -> tuple[Person, Passphrase]:
    person, stored = policy_of(desk, reader).person(name), reader.passphrase(name_key(name))
    if not (person and person.roles and stored):
        raise _wrong()  # the name is not recorded: it may be a passphrase in the wrong place
    _require_untouched(reader.accounts if isinstance(reader, View) else reader, person, stored)
    _refuse_a_try_too_soon(desk, stored)
    return person, stored


def _count_try(desk: Desk, name: str, writer: Writer) -> None:
    _, stored = _account(desk, writer, name)
    writer.save_passphrase(stored._replace(failures=stored.failures + 1, tried_at=desk.clock()))


def _outcome(is_right: bool) -> Action:
    return Action.SIGNED_IN if is_right else Action.SIGN_IN_FAILED


def _wrong() -> Refused:
    return Refused(tr("The name or the passphrase is wrong."))


def _refuse_a_try_too_soon(desk: Desk, stored: Passphrase) -> None:
    if stored.failures >= _FREE_TRIES:
        due = min(2 ** min(stored.failures - _FREE_TRIES + 1, 16), _LONGEST_WAIT_SECONDS)
        if (left := due - abs(seconds_between(stored.tried_at, desk.clock()))) > 0:
            raise Refused(
                tr("Too many wrong passphrases. Try again in {seconds} s.", seconds=ceil(left))
            )


def _require_untouched(reader: Reader, person: Person, stored: Passphrase) -> None:
    """Refuses a hash that does not match the digest in the chain.

    The hash itself stays out of the events, which anyone can read.
    """
    if _recorded_digest(reader, person) != _digest(stored.hash):
        raise Refused(tr("This passphrase was altered outside Asta Desk. Have it set again."))


def _recorded_digest(reader: Reader, person: Person) -> str | None:
    changes = (event.detail for event in reversed(reader.history(PEOPLE)))
    theirs = (one for one in changes if one["name"] == person.name)
    return next((one["digest"] for one in theirs if "digest" in one), None)


def _record(writer: Writer, person: Person, hashed: str | None) -> None:
    stored = Passphrase(name_key(person.name), hashed, 0, writer.author.at) if hashed else None
    record_account(writer, Account(person, stored, hashed and _digest(hashed)))


def _digest(hashed: str) -> str:
    return hashlib.sha256(hashed.encode()).hexdigest()


def _hash(passphrase: str) -> str:
    """Argon2id over 64 MB, the library's default from RFC 9106."""
    import argon2

    if len(passphrase) < SHORTEST_PASSPHRASE:
        raise Refused(tr("A passphrase is at least {least} characters.", least=SHORTEST_PASSPHRASE))
    return argon2.PasswordHasher().hash(unicodedata.normalize("NFKC", passphrase))


def _matches(hashed: str, passphrase: str) -> bool:
    import argon2

    try:
        return argon2.PasswordHasher().verify(hashed, unicodedata.normalize("NFKC", passphrase))
    except argon2.exceptions.VerificationError:
        return False
