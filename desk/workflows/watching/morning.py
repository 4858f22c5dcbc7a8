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
from desk.gateway.keys import KeyKind, require_key
from desk.gateway.mail import MailNotSent
from desk.settings.slips import holds_a_number
from desk.workflows.admin import keys
from desk.workflows.bidding.overview import Overview
from desk.workflows.core.desk import Desk
from desk.workflows.paperwork import signatures
from desk.workflows.watching import morning_setup
from desk.workflows.watching.disk_space import disk_space
from desk.workflows.watching.link import link_state, uncollected

_EXPIRY_NOTICE = timedelta(days=30)


class Item(NamedTuple):
    name: str
    statements: list[Statement]

    @property
    def tone(self) -> Tone:
        return max((said.tone for said in self.statements), default=Tone.PLAIN)


def morning_check(desk: Desk, overview: Overview, passphrase: str = "") -> list[Item]:
    """Runs every check. `passphrase` opens a key file, so that its certificate can be read."""
    checks: dict[str, Callable[[], Iterator[Statement]]] = {
        tr("Link"): lambda: _unless_rehearsed(desk, _link(desk, overview)),
        tr("Keys"): lambda: _unless_rehearsed(desk, _keys(desk, overview)),
        tr("Clock"): lambda: _unless_rehearsed(desk, _clock(desk, overview)),
        tr("Signers"): lambda: _signers(desk, passphrase),
        tr("Mail server"): lambda: morning_setup.mail_server(desk),
        tr("Recovery"): lambda: _recovery(desk, overview),
        tr("Limits"): lambda: morning_setup.limits(overview),
        tr("People"): lambda: morning_setup.users(desk, overview),
        tr("Dealer"): lambda: morning_setup.dealer(desk),
        tr("Disk"): lambda: iter([disk_space(desk.folder)]),
    }
    return [Item(name, _statements(check)) for name, check in checks.items()]


def _statements(check: Callable[[], Iterator[Statement]]) -> list[Statement]:
    said: list[Statement] = []
    try:
        said.extend(check())
    except DeskError as error:
        passing = isinstance(error, MailNotSent) and error.passing
        said.append(Statement(Tone.CAUTION if passing else Tone.BAD, str(error)))
    return said


def _unless_rehearsed(desk: Desk, statements: Iterator[Statement]) -> Iterator[Statement]:
    """Keeps these checks from turning green in rehearsal, because the Bank is simulated."""
    for said in statements:
        if desk.settings.rehearsal and said.tone is Tone.GOOD:
            yield Statement(Tone.PLAIN, tr("Rehearsal only. {text}", text=said.text))
        else:
            yield said


def _link(desk: Desk, overview: Overview) -> Iterator[Statement]:
    desk.gateway.check_outbound()
    with desk.view(current=True):
        pass
    patience = desk.settings.network.acknowledgement_seconds
    tone, text = link_state(overview, uncollected(desk, overview), desk.clock(), patience)
    advice = "" if tone is Tone.GOOD else " " + tr("Run a key test.")
    yield Statement(tone or Tone.CAUTION, f"{text[0].upper()}{text[1:]}.{advice}")


def _keys(desk: Desk, overview: Overview) -> Iterator[Statement]:
    if keys.needs_keys(desk):
        for kind in KeyKind:
            require_key(desk.vault, kind)
        if trouble := desk.vault.trouble:
            yield Statement(Tone.CAUTION, trouble)
    now, patience = desk.clock(), desk.settings.network.acknowledgement_seconds
    for change in overview.keys.changes:
        if change.due <= now.date():
            key, day = change.kind.label, show_day(change.due)
            yield Statement(Tone.CAUTION, tr("{key}: due for change on {day}.", key=key, day=day))
    for test in overview.keys.tests:
        tone, last = Tone.CAUTION, test.last and test.last.delivery
        if last is Delivery.RETURNED:
            tone = Tone.BAD
        elif (
            last is Delivery.ACKNOWLEDGED and test.passed_at and test.passed_at.date() == now.date()
        ):
            tone = Tone.CAUTION if test.agreement in overview.keys.untested else Tone.GOOD
        name, outcome = auction_text.agreement_name(test.agreement), test.outcome(now, patience)
        yield Statement(tone, tr("Key test, {name}: {outcome}", name=name, outcome=outcome))


def _clock(desk: Desk, overview: Overview) -> Iterator[Statement]:
    today = desk.clock().date()
    fresh = [one for one in overview.answered if one.sent_at.date() == today]
    if (offset := clock_offset(fresh)) is None:
        yield Statement(Tone.CAUTION, tr("Not measured today: that needs a reply from the Bank."))
    else:
        yield Statement(
            Tone.BAD if abs(offset) > TOLERANCE_SECONDS else Tone.GOOD, offset_text(offset)
        )


def _recovery(desk: Desk, overview: Overview) -> Iterator[Statement]:
    """Checks the recovery settings. The Bank's number is green only if it can be dialled."""
    statements = morning_setup.recovery(desk, overview)  # it opens with one for each Agreement
    for agreement in Agreement:
        said, phones = next(statements), desk.settings.recovery.phones(agreement)
        if phones and not holds_a_number(phones):
            name = auction_text.agreement_name(agreement)
            text = tr("{name}: “{phones}” is not a telephone number.", name=name, phones=phones)
            said = Statement(Tone.CAUTION, text)
        yield said
    yield from statements


def _signers(desk: Desk, passphrase: str) -> Iterator[Statement]:
    if desk.settings.rehearsal and not desk.settings.signers:
        yield Statement(
            Tone.CAUTION, tr("No signer is set. A rehearsal lends you a practice signer.")
        )
        return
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
    own = [key for key in found if key.secret_name]  # a rehearsal's test certificate has no secret
    holders = [signatures.holder_of(key, passphrase) for key in own]
    now = desk.clock()
    theirs = [one for one in holders if one and one.is_called(name) and one.valid_from <= now]
    if warned := [k for k, h in zip(own, holders, strict=True) if k.pin_warning and h in theirs]:
        return Statement(Tone.CAUTION, warned[0].pin_warning)
    if expiry := max((one.valid_to for one in theirs if not one.for_login), default=None):
        left = expiry - now
        tone = (
            Tone.GOOD if left > _EXPIRY_NOTICE else Tone.CAUTION if left > timedelta() else Tone.BAD
        )
        return Statement(tone, tr("the certificate's last day is {day}.", day=show_day(expiry)))
    if theirs:
        return Statement(Tone.CAUTION, tr("the certificate is for logging in, not for signing."))
    if None in holders:
        return Statement(
            Tone.CAUTION, tr("the key file is there. Enter its passphrase to check it.")
        )
    return Statement(
        Tone.CAUTION, " ".join(problems) or tr("no certificate, so forms are signed by hand.")
    )
