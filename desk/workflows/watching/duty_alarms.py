"""Alarms about duties that outlast any one auction: admission, key tests, limits and cash."""

from collections.abc import Iterator
from datetime import datetime

from desk.domain.bidding.credit import credit_breach
from desk.domain.bidding.limits import breaches
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement, is_tender
from desk.domain.core.calendar import add_business_days, add_months
from desk.domain.core.language import tr
from desk.domain.core.money import show_cash
from desk.domain.core.times import show_day
from desk.domain.core.tone import Tone
from desk.workflows.admin.admission import Refusal
from desk.workflows.admin.keys import KEY_LIFE_MONTHS, QUIET_MONTHS
from desk.workflows.bidding.overview import Overview
from desk.workflows.settling.payments import payments_among
from desk.workflows.watching.result_alarms import Trouble


def refusal_trouble(refusal: Refusal, overview: Overview, now: datetime) -> Trouble:
    """The alarm that the Bank turned us away.

    It is red that day, and while it blocks an auction.
    """
    still_open = (one.auction for one in overview.dossiers.values() if one.is_open(now))
    is_in_the_way = any(auction and refusal.concerns(auction) for auction in still_open)
    tone = Tone.BAD if is_in_the_way or refusal.at.date() == now.date() else Tone.CAUTION
    return Trouble(f"turned-away/{refusal.seq}/{tone.name}/{now.date()}", tone, refusal.text)


def key_test_reminders(overview: Overview, now: datetime) -> Iterator[Trouble]:
    """Reminders to test the keys.

    They go by the tests and not by a recorded change, since the adapter may hold the keys.
    """
    keys, today = overview.keys, now.date()
    in_use = {Agreement.OPTES if is_tender(x) else Agreement.SECURITIES for x in overview.dossiers}
    in_use |= {test.agreement for test in keys.tests if test.passed_at}
    for test in keys.tests:
        since = test.passed_at or keys.journal_began
        if not since or test.agreement not in in_use or test.agreement in keys.untested:
            continue
        if today >= add_months(since.date(), KEY_LIFE_MONTHS):
            text = tr(
                "{name}: no key test has passed since {day}. The Bank replaces the keys every six"
                " months, so run one (Annex 1).",
                name=auction_text.agreement_name(test.agreement),
                day=show_day(since.date()),
            )
            yield Trouble(f"key-test/{test.agreement}/{since.date()}", Tone.CAUTION, text)
    quiet = keys.quiet_since if Agreement.SECURITIES in in_use else None
    if quiet and today >= add_months(quiet.date(), QUIET_MONTHS):
        text = tr(
            "We have sent no securities message for twelve months. The Bank may call us to a"
            " test session, and suspends a dealer that misses it (securities art. 18.1 and 19.1)."
        )
        yield Trouble("quiet", Tone.CAUTION, text)


def credit_troubles(overview: Overview, now: datetime) -> Iterator[Trouble]:
    guard = overview.guard
    limit = guard.limits.credit_limit
    if text := credit_breach(guard.dossiers.values(), overview.contracts, limit, now.date()):
        yield Trouble(f"credit/{text}", Tone.CAUTION, text)


def cash_notices(overview: Overview, now: datetime) -> Iterator[Trouble]:
    """Notices of what OPTES debits today and on the next business day, without netting receipts."""
    today = now.date()
    days = (today, add_business_days(today, 1))
    tenders = [one for one in overview.guard.dossiers.values() if is_tender(one.id)]
    terms = [*(one.auction for one in tenders), *(file.contract for file in overview.contracts)]
    if not any(one and (one.settlement in days or one.repayment in days) for one in terms):
        return  # the window asks at every tick
    debits = [one for one in payments_among(tenders, overview.contracts) if one.amount < 0]
    for day in days:
        if due := [one for one in debits if one.day == day]:
            cash = -sum(one.amount for one in due)
            text = tr(
                "OPTES cash falls due on {day}: we pay {cash}, for {what}. Fund the account, since"
                " a failed payment is penalised (OPTES art. 8 and 10).",
                day=show_day(day),
                cash=show_cash(cash),
                what="; ".join(one.what for one in due),
            )
            yield Trouble(f"due/{day}/{day == today}/{cash}", Tone.CAUTION, text)


def limit_troubles(overview: Overview, now: datetime) -> Iterator[tuple[Trouble, str | None]]:
    """Each broken limit, with the auction whose bids can still be cut, if there is one."""
    guard = overview.guard
    found = breaches(list(guard.dossiers.values()), guard.contracts, guard.limits.in_cents(), now)
    for breach in found:
        tone = Tone.BAD if breach.can_be_cut or breach.is_debit else Tone.CAUTION
        yield Trouble(f"limit/{breach.text}", tone, breach.text), breach.can_be_cut
