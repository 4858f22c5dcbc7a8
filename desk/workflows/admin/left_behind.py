"""Noticing users and limits that a test environment has, and that this environment lacks.

Each environment has a journal of its own, so a change of environment would lift every control.
"""

import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple
from weakref import WeakKeyDictionary

from desk.book.dossiers import Book
from desk.domain.core.environment import Environment
from desk.domain.core.language import tr
from desk.domain.core.tone import Statement, Tone
from desk.journal.errors import JournalUnavailable
from desk.journal.reader import Reader
from desk.journal.server.login import from_keyring
from desk.journal.store import Journal
from desk.settings.model import Settings, SharedJournal
from desk.settings.sections import DeskLimits
from desk.workflows.core.desk import JOURNAL_PASSWORD, Desk, journal_for, system_user
from desk.workflows.core.other_environments import last_seen_in
from desk.workflows.core.permissions import LIMITS, Policy
from desk.workflows.core.policy import policy_in

TESTS = (Environment.TEST_A, Environment.TEST_O)
SEARCH_SECONDS = 60  # between searches, while this environment has no users
# The limits that stop something, as against those that only warn.
_CONTROLS = (
    "bid_ceiling",
    "auction_ceiling",
    "day_ceiling",
    "optes_debit_cap",
    "approval_above",
    "backup_role",
)


class Source(NamedTuple):
    """A test environment, as it was found."""

    settings: Settings  # which lead to its journal
    policy: Policy
    only_copy: bool = False  # its journal is out of reach, so this seat's copy stands in

    @property
    def environment(self) -> Environment:
        return self.settings.network.environment


@dataclass(frozen=True)
class LeftBehind:
    here: Environment
    source: Source
    users: bool
    limits: tuple[str, ...]  # by key

    @property
    def statement(self) -> Statement:
        names = {"here": self.here.label, "there": self.source.environment.label}
        said = []
        if self.users:
            text = tr(
                "{here} has no users, so anyone at a seat can bid. {there} has some.", **names
            )
            said.append(text)
        if self.limits:
            keys = ", ".join(self.limits)
            said.append(tr("{here} lacks these limits of {there}: {keys}.", keys=keys, **names))
        is_grave = self.users and self.here is Environment.LIVE
        return Statement(Tone.BAD if is_grave else Tone.CAUTION, " ".join(said))


class _Search(NamedTuple):
    sources: list[Source]
    at: float
    was_away: bool


_searches: WeakKeyDictionary[Journal, _Search] = WeakKeyDictionary()


def left_behind(desk: Desk, *, afresh: bool = False) -> list[LeftBehind]:
    """The controls that test environments have and this one lacks, those with users first.

    Unless `afresh`, a recent search is reused.
    """
    if desk.settings.rehearsal:
        return []
    with desk.view() as view:
        policy, is_away = view.policy, bool(view.away)
        if is_away and not view.accounts.as_of:  # so nothing can be said to be lacking
            return []
        # A limit that was set here and later removed has been decided on.
        decided = controls_in(policy.limits).union(
            *(event.detail["limits"] for event in view.accounts.history(LIMITS))
        )
    last = _searches.get(desk.journal)
    is_old = last and not policy.people and time.monotonic() - last.at >= SEARCH_SECONDS
    if not last or (not is_away and (afresh or is_old or last.was_away)):
        sources = list(_sources(desk, on_server=not is_away))
        last = _searches[desk.journal] = _Search(sources, time.monotonic(), is_away)
    found = (
        LeftBehind(
            desk.settings.network.environment,
            source,
            users=bool(source.policy.people and not policy.people),
            limits=tuple(sorted(controls_in(source.policy.limits) - decided)),
        )
        for source in last.sources
    )
    return sorted((one for one in found if one.users or one.limits), key=lambda one: not one.users)


def controls_in(limits: DeskLimits) -> set[str]:
    return {key for key in _CONTROLS if getattr(limits, key) is not None}


@contextmanager
def desk_in(desk: Desk, source: Source) -> Iterator[Desk]:
    """This seat in the test environment, with nobody signed in."""
    folder = _folder(desk, source.settings)
    other = replace(
        desk,
        folder=folder,
        settings=source.settings,
        own_settings=source.settings,
        journal=_journal(desk, source.settings),
        book=Book(desk.rules),
        copy=None,  # type: ignore[arg-type]
        from_copy=source.only_copy,
        user=system_user(),
        signed_in=False,
    )
    with closing(other):
        folder.mkdir(exist_ok=True)
        yield other


def _sources(desk: Desk, *, on_server: bool) -> Iterator[Source]:
    own = desk.own_settings
    for environment in TESTS:
        if environment is not own.network.environment:
            network = own.network.model_copy(update={"environment": environment})
            if found := _find(desk, own.model_copy(update={"network": network}), on_server):
                yield found


def _find(desk: Desk, settings: Settings, on_server: bool) -> Source | None:
    """Reads a test environment's journal, or the seat's copy if the journal lacks what that has."""
    with last_seen_in(desk.home, settings.network.environment) as reader:
        policy, seen = _controlling_policy(reader, settings), reader.head()
    copied = Source(settings, policy, only_copy=True) if policy else None
    alone = settings.model_copy(update={"journal": SharedJournal()})
    places = [settings] if settings.shares_journal and on_server else []
    for place in (*places, alone):
        with suppress(JournalUnavailable), closing(_journal(desk, place)) as journal:
            exists = journal.is_shared or Path(journal.database.address).exists()
            if exists and journal.stored_format():  # reading an empty one would begin a journal
                with journal.read() as reader:
                    policy = _controlling_policy(reader, place)
                    if reader.hash_at(seen.seq) == seen.hash if copied else policy:
                        return Source(place, policy) if policy else None
    return copied


def _controlling_policy(reader: Reader, settings: Settings) -> Policy | None:
    """The journal's policy, or None if it adds nothing to the seat's own file."""
    policy = policy_in(reader, settings)
    adds_limits = controls_in(policy.limits) - controls_in(settings.limits)
    return policy if policy.people or adds_limits else None


def _folder(desk: Desk, settings: Settings) -> Path:
    return desk.home.path / settings.network.environment.value


def _journal(desk: Desk, settings: Settings) -> Journal:
    """The test's journal, with this environment's password, since the test's may be stale."""
    journal = journal_for(settings, _folder(desk, settings))
    if not journal.is_shared:
        return journal
    from desk.journal.server.postgres import PostgresDatabase  # heavy: the driver

    assert isinstance(journal.database, PostgresDatabase)
    password = from_keyring(partial(desk.vault.get, JOURNAL_PASSWORD))
    database = PostgresDatabase(settings.journal.url, journal.database.schema, password)
    return Journal(database, journal.backups, journal.environment)
