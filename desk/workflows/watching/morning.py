"""The morning check: is the desk ready?"""

from collections.abc import Callable, Iterator
from datetime import timedelta
from typing import NamedTuple

from desk.domain.book.bank_position import Delivery
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement
from desk.domain.core.errors import DeskError
from desk.domain.core.language import tr
from desk.domain.core.times import show_day
from desk.domain.core.tone import Statement, Tone
from desk.domain.watching.clock_offset import TOLERANCE_SECONDS, clock_offset, offset_text
from desk.gateway import mail
from desk.gateway.keys import KeyKind, require_key
from desk.workflows.admin import keys
from desk.workflows.bidding.overview import Overview
from desk.workflows.core.desk import Desk
from desk.workflows.paperwork import signatures
from desk.workflows.recovering import delivery
from desk.workflows.watching.link import link_state, uncollected

_EXPIRY_NOTICE = timedelta(days=30)


class Item(NamedTuple):
    name: str
    statements: list[Statement]

    @property
    def tone(self) -> Tone:
        return max((said.tone for said in self.statements), default=Tone.PLAIN)


def morning_check(desk: Desk, overview: Overview, passphrase: str = "") -> list[Item]:
    """`passphrase` opens a key file, whose certificate cannot be read without it."""
    checks: dict[str, Callable[[], Iterator[Statement]]] = {
        tr("Link"): lambda: _link(desk, overview),
        tr("Keys"): lambda: _keys(desk, overview),
        tr("Clock"): lambda: _clock(overview),
        tr("Signers"): lambda: _signers(desk, passphrase),
        tr("Mail server"): lambda: _mail(desk),
        tr("Recovery"): lambda: _recovery(overview),
        tr("Limits"): lambda: _limits(overview),
    }
    return [Item(name, _statements(check)) for name, check in checks.items()]


def _statements(check: Callable[[], Iterator[Statement]]) -> list[Statement]:
    said: list[Statement] = []
    try:
        said.extend(check())
    except DeskError as error:
        said.append(Statement(Tone.BAD, str(error)))
    return said


def _link(desk: Desk, overview: Overview) -> Iterator[Statement]:
    desk.gateway.check_outbound()
    with desk.journal.read():
        pass
    patience = desk.settings.network.acknowledgement_seconds
    tone, text = link_state(overview, uncollected(desk, overview), desk.clock(), patience)
    advice = "" if tone is Tone.GOOD else " " + tr("Run a key test.")
    yield Statement(tone or Tone.CAUTION, f"{text[0].upper()}{text[1:]}.{advice}")


def _keys(desk: Desk, overview: Overview) -> Iterator[Statement]:
    if keys.needs_keys(desk):
        for kind in KeyKind:
            require_key(desk.vault, kind)
    now, patience = desk.clock(), desk.settings.network.acknowledgement_seconds
    for test in overview.keys.tests:
        tone = Tone.CAUTION
        if test.last and test.last.delivery is Delivery.RETURNED:
            tone = Tone.BAD
        elif test.passed_at and test.passed_at.date() == now.date():
            tone = Tone.CAUTION if test.agreement in overview.keys.untested else Tone.GOOD
        name, outcome = auction_text.agreement_name(test.agreement), test.outcome(now, patience)
        yield Statement(tone, tr("Key test, {name}: {outcome}", name=name, outcome=outcome))


def _clock(overview: Overview) -> Iterator[Statement]:
    if (offset := clock_offset(overview.answered)) is None:
        yield Statement(Tone.CAUTION, tr("Not measured yet: it takes a reply from the Bank."))
    else:
        yield Statement(
            Tone.BAD if abs(offset) > TOLERANCE_SECONDS else Tone.GOOD, offset_text(offset)
        )


def _signers(desk: Desk, passphrase: str) -> Iterator[Statement]:
    today = desk.clock().date()
    for agreement, form in ((Agreement.SECURITIES, "securities-8"), (Agreement.OPTES, "optes-6")):
        names = [signer.name for signer in signatures.signers_for(desk.settings, form, today)]
        text = ", ".join(names) or tr("nobody may sign a recovery form today.")
        yield Statement(
            Tone.GOOD if names else Tone.BAD, f"{auction_text.agreement_name(agreement)}: {text}"
        )
    for signer in signatures.signers_for(desk.settings, "securities-8", today):
        tone, text = _certificate(desk, signer.name, passphrase)
        yield Statement(tone, f"{signer.name}: {text}")


def _certificate(desk: Desk, name: str, passphrase: str) -> Statement:
    found, problems = signatures.signing_keys(desk, name)
    holders = [signatures.holder_of(key, passphrase) for key in found]
    expiries = [holder.valid_to for holder in holders if holder and holder.is_called(name)]
    if expiries:
        left = max(expiries) - desk.clock()
        tone = (
            Tone.GOOD if left > _EXPIRY_NOTICE else Tone.CAUTION if left > timedelta() else Tone.BAD
        )
        return Statement(
            tone, tr("the certificate's last day is {day}.", day=show_day(max(expiries)))
        )
    if None in holders:
        return Statement(
            Tone.CAUTION, tr("the key file is there. Enter its passphrase to check it.")
        )
    return Statement(
        Tone.CAUTION, " ".join(problems) or tr("no certificate, so forms are signed by hand.")
    )


def _mail(desk: Desk) -> Iterator[Statement]:
    if desk.settings.rehearsal:
        yield Statement(Tone.PLAIN, tr("A rehearsal sends no e-mail."))
    elif not desk.settings.mail.host:
        yield Statement(
            Tone.CAUTION, tr("None is set, so a form must go from your own mail client.")
        )
    else:
        mail.check_server(server := delivery.mail_server(desk))
        yield Statement(Tone.GOOD, tr("{host} answers over verified TLS.", host=server.host))


def _recovery(overview: Overview) -> Iterator[Statement]:
    days = overview.recovery_days
    yield Statement(
        Tone.CAUTION if days.warning else Tone.GOOD, f"{days.text} {days.warning or ''}".strip()
    )


def _limits(overview: Overview) -> Iterator[Statement]:
    if overview.guard.limits.has_ceiling:
        yield Statement(Tone.GOOD, tr("A ceiling is set."))
    else:
        yield Statement(Tone.CAUTION, tr("No ceiling is set: nothing stops an outsized bid."))
