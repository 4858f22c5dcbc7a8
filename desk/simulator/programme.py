"""An invented day: a round of four BTPs, then every other kind of auction, a minute apart."""

from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal
from typing import Any, NamedTuple

from desk.domain.arithmetic.coupons import Coupons
from desk.domain.core.auction import Security
from desk.domain.core.calendar import add_business_days, add_months, following_business_day
from desk.domain.core.money import cents, rounded
from desk.domain.core.times import after
from desk.rni import optes, securities

MILLION = cents(1_000_000)
FIRST_CUTOFF_MINUTES = 10


class _Loan(NamedTuple):
    auction_type: securities.AuctionType
    kind: str
    months: int
    coupon: str
    offered_millions: int
    exchange: bool = False


class _Tender(NamedTuple):
    operation: str
    tender_type: str
    allotment_method: str
    rate: str
    business_days: int


_PROGRAMME: tuple[_Loan | _Tender, ...] = (
    _Loan("EMP", "BTP", 118, "4.00", 3500),
    _Loan("ECR", "BOT", 6, "0", 6500),
    _Tender("LA", "VR", "MR", "2.4", 1),
    _Tender("LP", "VR", "MR", "1.5", 1),
    _Loan("EMP", "BTP", 598, "4.50", 2000, exchange=True),
    _Loan("BCP", "BTP", 22, "2.50", 2000),
    _Loan("ESUP", "BTP", 118, "4.00", 700),
    _Tender("LA", "FR", "", "2", 1),
    _Loan("ECP", "CTZ", 24, "0", 2500),
    _Loan("ESP", "BTPI", 62, "1.50", 1500),
    _Loan("EMR", "BOT", 12, "0", 7000),
    _Loan("ESR", "BOT", 3, "0", 4000),
    _Loan("BMP", "BTP", 38, "3.00", 1500),
    _Loan("BMR", "BOT", 4, "0", 1000),
    _Loan("BCR", "BOT", 8, "0", 1000),
    _Tender("LA", "VR", "SR", "2.4", 5),
    _Tender("LP", "VR", "SR", "1.5", 5),
    _Tender("LP", "FR", "", "2.05", 5),
)
# These close with the programme's first, to make a round.
_OTHER_LINES = (
    _Loan("EMP", "BTP", 35, "2.35", 2000),
    _Loan("EMP", "BTP", 58, "2.85", 2750),
    _Loan("EMP", "BTP", 82, "3.25", 3000),
)


def cutoff_in(now: datetime, slot: int) -> datetime:
    """Slot 0 is the day's first cut-off, and each of the others is a minute later."""
    cutoff = after(now, 60 * (FIRST_CUTOFF_MINUTES + 1 + slot)).replace(second=0, microsecond=0)
    # A message cannot name the hour that comes twice in October.
    return after(cutoff, 3600) if cutoff.fold else cutoff


def announcements(
    now: datetime, round_number: int
) -> Iterator[tuple[type[securities.Announcement | optes.Announcement], dict[str, Any]]]:
    """Each announcement's model and its fields, less the header."""
    settlement = add_business_days(now.date(), 2)
    for slot, item in (*enumerate(_PROGRAMME), *((0, line) for line in _OTHER_LINES)):
        cutoff = cutoff_in(now, slot)
        closing = {"cutoff_date": cutoff.date(), "cutoff_time": cutoff.time()}
        if isinstance(item, _Loan):
            yield securities.Announcement, closing | _loan(item, settlement, round_number)
        else:
            serial = (round_number * len(_PROGRAMME) + slot) % 9998 + 1
            yield optes.Announcement, closing | _tender(item, cutoff.date(), serial)


def _invented_isin(series: int, maturity: date) -> str:
    """With Luhn's check digit. The library that knows ISINs is slow to import."""
    stem = f"IT9{series % 100:02}{maturity:%y%m%d}"
    digits = "".join(str(int(sign, 36)) for sign in stem)[::-1]
    total = sum(sum(divmod(int(one) * (2 - place % 2), 10)) for place, one in enumerate(digits))
    return f"{stem}{-total % 10}"


def _loan(loan: _Loan, settlement: date, round_number: int) -> dict[str, Any]:
    coupon = Decimal(loan.coupon)
    buyback, supplementary = loan.auction_type.startswith("B"), loan.auction_type == "ESUP"
    maturity = add_months(settlement, loan.months).replace(day=1)
    if not coupon:
        maturity = following_business_day(maturity.replace(day=14))
    rate = f" {coupon}%".replace(".", ",") if coupon else ""
    issue = add_months(maturity, -6 * (loan.months // 6 + 3)) if coupon else settlement
    terms = Security(isin="", description="", kind=loan.kind, maturity=maturity, coupon=coupon)
    coupons = Coupons(terms, settlement)
    accrued = Decimal(coupons.accrued.numerator) * 10 / coupons.accrued.denominator
    return {
        "isin": _invented_isin(loan.months, maturity),
        "tranche": (2 * round_number + supplementary) % 99_998 + 1,
        "portion": "T",
        "direction": "A" if buyback else "E",
        "description": f"{loan.kind}{rate} {maturity:%d/%m/%Y}",
        "security_kind": loan.kind,
        "coupon": coupon,
        "odd_first_coupon": "N",
        "coupon_months": 6 if coupon else 0,
        "index_ratio": Decimal("1.04512") if loan.kind == "BTPI" else None,
        "settled_in_securities": "S" if loan.exchange else "N",
        "issue": issue,
        "maturity": maturity,
        "auction_type": loan.auction_type,
        "max_bids": 10 if loan.exchange else 1 if supplementary else 5,
        "settlement": settlement,
        "exchange_isins": [
            _invented_isin(n, add_months(settlement, 12 * n)) for n in (1, 2, 3) if loan.exchange
        ],
        "accrued_days": coupons.accrued_days if coupon else 0,
        "accrued": rounded(accrued, 6),
        "accrued_basis": 1000,
        "fee": Decimal("0.2") if coupon and not (buyback or supplementary or loan.exchange) else 0,
        "spread": 0,
        "offered": loan.offered_millions * MILLION,
        "tax_price": 0,
        "tick": 0 if supplementary else Decimal("0.01" if coupon else "0.001"),
        "increment": cents(1000),
        "min_amount": cents(1_000_000 if buyback else 1_500_000 if loan.kind == "BOT" else 500_000),
    }


def _tender(tender: _Tender, day: date, serial: int) -> dict[str, Any]:
    settlement = following_business_day(day)
    fixed = tender.tender_type == "FR"
    return {
        "year": day.year,
        "serial": serial,
        "operation": tender.operation,
        "listing": "R",
        "tender_type": tender.tender_type,
        "allotment_method": tender.allotment_method,
        "max_bids": 1 if fixed else 3,
        "offered": 1000 * MILLION,
        "min_amount": 10 * MILLION,
        "increment": MILLION,
        "max_per_dealer": 400 * MILLION if fixed else None,
        "min_allotment": MILLION,
        "rate": Decimal(tender.rate),
        "settlement": settlement,
        "repayment": add_business_days(settlement, tender.business_days),
    }
