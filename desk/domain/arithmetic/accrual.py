"""An announcement's accrued interest, against the formula in securities Annex 3."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from desk.domain.arithmetic.pricing import pricer_for
from desk.domain.core.auction import Auction, Security
from desk.domain.core.comparisons import Check, differs
from desk.domain.core.language import tr
from desk.domain.core.money import rounded, show_quote


@lru_cache(maxsize=64)  # asked on every keystroke
def by_annex_3(auction: Auction) -> Security:
    """With the accrued interest that Annex 3 gives, or as announced where it gives none."""
    security = auction.security
    assert security
    pricer = pricer_for(security, auction.settlement)
    if pricer is None or pricer.is_fitted or security.accrued is None:
        return security
    basis = security.accrued_basis
    accrued = rounded(pricer.accrued * basis / 100, 6) * 100 / basis
    return replace(security, accrued=accrued, accrued_days=pricer.accrued_days)


def accrual_differences(auction: Auction | None) -> Iterator[Check]:
    if auction is None or (theirs := auction.security) is None:
        return
    ours, first = by_annex_3(auction), theirs.first_coupon
    # A short month has no 30th, so the last days of a month count as one.
    last = theirs.maturity
    if theirs.coupon and first and last and min(first.day, 28) != min(last.day, 28):
        what = tr("Day of the month of the first coupon")
        yield differs(what, str(first.day), str(last.day))
    if theirs.accrued is not None and ours.accrued is not None and theirs.accrued != ours.accrued:
        yield differs(
            tr("Announced accrued interest per 100"),
            show_quote(theirs.accrued),
            show_quote(ours.accrued),
            tr("Our figure follows Annex 3. Ask the Bank which it will apply."),
        )
    elif theirs.accrued_days not in (0, ours.accrued_days):
        what = tr("Announced days of accrued interest")
        yield differs(what, str(theirs.accrued_days), str(ours.accrued_days))
