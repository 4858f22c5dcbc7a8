"""The `price` command."""

from argparse import Namespace
from decimal import Decimal

from desk.cli.common import report
from desk.domain.arithmetic.pricing import Pricer
from desk.domain.core.auction import Security
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import plain, rounded
from desk.intake.moments import read_day
from desk.intake.numbers import read_quote


def price(options: Namespace) -> None:
    has_coupons = options.type in ("BTP", "BTPI", "CCTEU")
    if has_coupons and options.coupon is None:
        raise Unreadable(tr("A {type} needs --coupon.", type=options.type))
    if not has_coupons and options.coupon and read_quote(options.coupon):
        raise Unreadable(tr("A {type} has no coupon.", type=options.type))
    security = Security(
        isin="",
        description="",
        kind=options.type,
        issue=options.issue and read_day(options.issue),
        maturity=read_day(options.maturity),
        coupon=read_quote(options.coupon) if has_coupons else Decimal(0),
        first_coupon=options.first_coupon and read_day(options.first_coupon),
        tax_price=read_quote(options.tax_price) if options.tax_price else None,
    )
    pricer = Pricer(security, read_day(options.settlement))
    if options.price is not None:
        annual = pricer.yield_at(clean := read_quote(options.price))
    else:
        clean = pricer.price_at(annual := read_quote(options.annual))
    net = pricer.net_price(clean)
    data = {
        "price": f"{clean:f}",
        "yield": plain(rounded(annual, 6), 6),
        "compound_yield": plain(pricer.compound_yield(annual), 6),
        "accrued_days": pricer.accrued_days,
        "accrued": plain(rounded(pricer.accrued, 7)),
        "net_price": None if net is None else plain(net, 6),
    }
    labels = [tr("Price"), tr("Yield"), tr("Compound yield"), tr("Accrued days")]
    labels += [tr("Accrued interest"), tr("Net price")]
    lines = [
        f"{label}: {value}"
        for label, value in zip(labels, data.values(), strict=True)
        if value is not None
    ]
    if pricer.is_fitted:
        lines.append(tr("A CCTeu's yield is fitted, not official."))
    report(options, data | {"fitted": pricer.is_fitted}, "\n".join(lines))
