"""What restoring a backup would undo."""

from dataclasses import dataclass
from typing import NamedTuple

from desk.book.dossiers import AUCTION, Book
from desk.domain.admin.people import Role, name_key
from desk.domain.book.dossier import Dossier
from desk.domain.core import auction_text
from desk.domain.core.default_figures import RuleBook
from desk.domain.core.language import tr
from desk.journal.reader import Reader
from desk.journal.records import Action
from desk.workflows.admin.event_text import sentence

_BIDDING = (Action.SENT, Action.FORM_SENT, Action.FORM_FATE, Action.HOLDING_CONFIRMED)
_FORMS = (Action.FORM_PREPARED, Action.FORM_SENT, Action.FORM_FATE)
_CONTROLS = (Action.LIMITS_CHANGED, Action.DESK_CHANGED)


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
    known: bool = True  # false when today's journal cannot be read
    events: int = 0
    bids: tuple[BidsUndone, ...] = ()
    limits: tuple[str, ...] = ()  # and the desk's other shared settings
    users: tuple[UserUndone, ...] = ()
    ends_signing_in: bool = False
    forms: tuple[str, ...] = ()
    reviews: tuple[str, ...] = ()  # of overrides, still pending


def compare(current: Reader, backup: Reader, rules: RuleBook) -> Undone:
    ours = current.hashes()
    common = sum(one == other for one, other in zip(ours, backup.hashes(), strict=False))
    auctions = {event.subject for event in current.since(common, _BIDDING)}
    before, after = _accounts(current), _accounts(backup)
    users = (
        UserUndone(before.get(key, Account(one.name)), after.get(key, Account(one.name)))
        for key, one in (after | before).items()
    )
    # A backup that is not of this journal's past also brings changes of its own.
    brought = backup.since(common, _CONTROLS)
    reviewed = {e.detail["override"] for e in current.since(common, [Action.OVERRIDE_REVIEWED])}
    return Undone(
        events=len(ours) - common,
        bids=tuple(
            BidsUndone(Book(rules).dossier(current, one), Book(rules).dossier(backup, one))
            for one in current.subjects(AUCTION)
            if one in auctions
        ),
        limits=(
            *(tr("Undone: {change}", change=sentence(e)) for e in current.since(common, _CONTROLS)),
            *(tr("Brought in: {change}", change=sentence(e)) for e in brought),
        ),
        users=tuple(user for user in users if user.before != user.after),
        ends_signing_in=bool(before and not after),
        forms=tuple(
            tr("Undone: {change}", change=f"{event.subject}: {sentence(event)}")
            for event in current.since(common, _FORMS)
        ),
        reviews=tuple(
            tr("A pending review is lost: {what}", what=f"{event.subject}: {sentence(event)}")
            for event in current.since(common, [Action.OVERRIDDEN])
            if event.detail["override"] not in reviewed
        ),
    )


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
    lines = [tr("Events that this restore undoes: {count}.", count=undone.events)]
    lines += (
        tr(
            "{auction}: the journal goes from {before} to {after}."
            " The Bank keeps what it was sent.",
            auction=before.title,
            before=_standing(before),
            after=_standing(after),
        )
        for before, after in undone.bids
    )
    lines += (*undone.forms, *undone.reviews, *undone.limits)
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


def _standing(dossier: Dossier) -> str:
    if dossier.auction and dossier.standing:
        return auction_text.bids_text(dossier.auction, dossier.standing)
    return tr("no confirmed bids")


def _roles(account: Account) -> str:
    return ", ".join(role.label for role in account.roles) or "-"
