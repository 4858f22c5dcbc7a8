"""What restoring a backup would undo."""

from dataclasses import dataclass
from typing import NamedTuple

from desk.domain.admin.people import Role, name_key
from desk.domain.book.dossier import Dossier
from desk.domain.core.default_figures import RuleBook
from desk.domain.core.language import tr
from desk.journal.reader import Reader
from desk.journal.records import Action, Event
from desk.workflows.admin.event_text import sentence


class BidsUndone(NamedTuple):
    before: Dossier
    after: Dossier


class Account(NamedTuple):
    name: str
    roles: tuple[Role, ...] = ()
    digest: str = ""  # of the passphrase's hash


class UserUndone(NamedTuple):
    before: Account
    after: Account

    @property
    def passphrase_reverts(self) -> bool:
        return bool(self.before.digest) and self.after.digest not in ("", self.before.digest)


@dataclass(frozen=True)
class Undone:
    """What a restore undoes. `bids`, `forms` and `reviews` are empty, as it puts those back."""

    known: bool = True  # false when today's journal cannot be read
    events: int = 0
    bids: tuple[BidsUndone, ...] = ()
    limits: tuple[str, ...] = ()  # and the desk's other shared settings
    users: tuple[UserUndone, ...] = ()
    ends_signing_in: bool = False
    forms: tuple[str, ...] = ()
    reviews: tuple[str, ...] = ()


def compare(current: Reader, backup: Reader, rules: RuleBook) -> Undone:
    ours = current.hashes()
    common = sum(one == other for one, other in zip(ours, backup.hashes(), strict=False))
    before, after = _accounts(current), _accounts(backup)
    users = (
        UserUndone(before.get(key, Account(one.name)), after.get(key, Account(one.name)))
        for key, one in (after | before).items()
    )
    # A backup that is not of this journal's past also brings changes of its own.
    brought = _settings_changed(backup, common)
    return Undone(
        events=len(ours) - common,
        limits=(
            *(
                tr("Will be undone: {change}", change=sentence(e))
                for e in _settings_changed(current, common)
            ),
            *(tr("Will be brought in: {change}", change=sentence(e)) for e in brought),
        ),
        users=tuple(user for user in users if user.before != user.after),
        ends_signing_in=bool(before and not after),
    )


def _settings_changed(reader: Reader, after: int) -> list[Event]:
    """The changes of settings, each once, though one to the desk's limits has two events."""
    events = reader.since(after, [Action.LIMITS_CHANGED, Action.DESK_CHANGED])
    echoes = {event.seq + 1 for event in events if event.action == Action.DESK_CHANGED}
    return [e for e in events if e.action == Action.DESK_CHANGED or e.seq not in echoes]


def _accounts(reader: Reader) -> dict[str, Account]:
    found: dict[str, Account] = {}
    for change in (event.detail for event in reader.since(0, [Action.PERSON_CHANGED])):
        key, roles = name_key(change["name"]), tuple(map(Role, change["roles"]))
        digest = change.get("digest") or found.get(key, Account(key)).digest
        found[key] = Account(change["name"], roles, digest)
    return found


def undone_text(undone: Undone) -> str:
    if not undone.known:
        return tr("The journal cannot be read, so what this restore undoes is not known.")
    lines = [
        tr(
            "Events that the backup lacks: {count}. They are put back, except for changes to users,"
            " limits and shared settings.",
            count=undone.events,
        ),
        *undone.limits,
    ]
    for user in undone.users:
        name, before, after = user.before.name, _roles(user.before), _roles(user.after)
        if before != after:
            lines.append(
                tr("Roles of {name}: {before} → {after}", name=name, before=before, after=after)
            )
        if user.passphrase_reverts:
            lines.append(tr("The passphrase of {name} goes back to the backup's.", name=name))
    if undone.ends_signing_in:
        lines.append(tr("The backup has no users: anyone at a seat will be able to do anything."))
    return "\n".join(lines)


def _roles(account: Account) -> str:
    return ", ".join(role.label for role in account.roles) or "-"
