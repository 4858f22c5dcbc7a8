"""QuantLib set up to follow Annex 3, as a second implementation."""

import QuantLib as ql  # noqa: N813


def day(date):
    return ql.Date(date.day, date.month, date.year)


def bond_for(security):
    """The bond, and the arguments that go with its price or yield."""
    first = day(security.first_coupon) if security.first_coupon else ql.Date()
    tenor, unadjusted, backward = ql.Period(6, ql.Months), ql.Unadjusted, ql.DateGeneration.Backward
    maturity = day(security.maturity)

    def schedule(start, end, *stub):
        calendar = ql.NullCalendar()
        return ql.Schedule(
            start, end, tenor, calendar, unadjusted, unadjusted, backward, False, *stub
        )

    # The days by which a payment is rolled count in the period that follows it.
    regular = schedule(maturity - ql.Period(70, ql.Years), maturity + ql.Period(4, ql.Years))
    counter = ql.ActualActual(ql.ActualActual.ISMA, regular)
    coupons = ql.FixedRateLeg(
        schedule(day(security.issue), maturity, first),
        counter,
        [100],
        [float(security.coupon) / 100],
        ql.Following,
        paymentCalendar=ql.TARGET(),
    )
    return ql.Bond(0, ql.TARGET(), day(security.issue), coupons), counter


def yield_of(bond, counter, price, settlement):
    clean = ql.BondPrice(float(price), ql.BondPrice.Clean)
    return 100 * bond.bondYield(clean, counter, ql.Compounded, ql.Annual, day(settlement), 1e-10)
