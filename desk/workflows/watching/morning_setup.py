"""The part of the morning check that looks at what the desk has set up."""

from collections.abc import Iterator

from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement
from desk.domain.core.language import tr
from desk.domain.core.tone import Statement, Tone
from desk.gateway import mail
from desk.settings.model import Dealer
from desk.workflows.admin.left_behind import left_behind
from desk.workflows.admin.mail_account import MailAccount
from desk.workflows.admin.people import administrator_advice
from desk.workflows.bidding.overview import Overview
from desk.workflows.core.desk import Desk


def mail_server(desk: Desk) -> Iterator[Statement]:
    if not desk.settings.mail.host:
        yield Statement(
            Tone.CAUTION, tr("No mail server is set, so a form must go from your own mail client.")
        )
    elif desk.settings.rehearsal:
        yield Statement(Tone.PLAIN, tr("Not checked: a rehearsal reaches no mail server."))
    else:
        yield from _relay(MailAccount.of(desk))


def _relay(account: MailAccount) -> Iterator[Statement]:
    server, sender = account.server(), account.settings.sender
    with account.learning_from(server):
        doubt = mail.check_relay(server, sender)
    if doubt:
        text = tr(
            "{host} accepted the sender {sender}, but not the trial address ({reason}). Mail to"
            " the outside is not proved.",
            host=server.host,
            sender=sender,
            reason=doubt,
        )
        yield Statement(Tone.CAUTION, text)
    else:
        text = tr(
            "Over verified TLS, {host} agreed to take mail from {sender} to an outside address."
            " None was sent, so its checks on the content were not tried.",
            host=server.host,
            sender=sender,
        )
        yield Statement(Tone.GOOD, text)
    if server.token and server.user.casefold() != sender.casefold():
        text = tr(
            "Whether {user} may send as {sender} shows only on a real e-mail.",
            user=server.user,
            sender=sender,
        )
        yield Statement(Tone.CAUTION, text)
    if server.user and (trouble := account.vault.trouble):
        yield Statement(Tone.CAUTION, trouble)


def recovery(desk: Desk, overview: Overview) -> Iterator[Statement]:
    settings, days = desk.settings.recovery, overview.recovery_days
    for agreement in Agreement:
        name = auction_text.agreement_name(agreement)
        if phones := settings.phones(agreement):
            yield Statement(Tone.GOOD, tr("{name}: call {phones}.", name=name, phones=phones))
        else:
            text = tr("{name}: the Bank's telephone number is not set.", name=name)
            yield Statement(Tone.CAUTION, text)
    if not settings.fax_gateway:
        yield Statement(
            Tone.PLAIN, tr("No e-mail-to-fax service is set: faxes must go from a fax machine.")
        )
    yield Statement(
        Tone.CAUTION if days.warning else Tone.PLAIN, f"{days.text} {days.warning or ''}".strip()
    )


def limits(overview: Overview) -> Iterator[Statement]:
    in_force = overview.guard.limits
    if in_force.has_ceiling:
        yield Statement(Tone.GOOD, tr("A ceiling is set."))
    else:
        yield Statement(Tone.CAUTION, tr("No ceiling is set: nothing stops an outsized bid."))
    if in_force.approval_above is not None and not overview.policy.people:
        yield Statement(
            Tone.CAUTION,
            tr("A second person's approval is required, but there are no users to give it."),
        )
    if in_force.backup_role and not overview.policy.people:
        yield Statement(
            Tone.CAUTION, tr("Backups are restricted to a role, but the desk has no users.")
        )


def users(desk: Desk, overview: Overview) -> Iterator[Statement]:
    policy, left = overview.policy, left_behind(desk, afresh=True)
    yield from (one.statement for one in left)
    if advice := administrator_advice(policy.people):
        yield Statement(Tone.CAUTION, advice)
    elif policy.people:
        yield Statement(Tone.GOOD, tr("There is more than one administrator."))
    elif policy.unknown:
        yield Statement(Tone.CAUTION, tr("This seat has not seen the desk's users."))
    elif not any(one.users for one in left):
        yield Statement(Tone.PLAIN, tr("This desk has no named users."))


def dealer(desk: Desk) -> Iterator[Statement]:
    ours, example = desk.settings.dealer, Dealer()
    if ours.name == example.name:
        text = tr("Forms would bear the example's name ({name}).", name=ours.name)
        yield Statement(Tone.CAUTION, text)
    elif ours.abi == example.abi:
        yield Statement(Tone.CAUTION, tr("The ABI code is the example's, {abi}.", abi=ours.abi))
    else:
        yield Statement(Tone.GOOD, f"{ours.name} (ABI {ours.abi})")
