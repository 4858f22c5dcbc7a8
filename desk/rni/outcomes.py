"""Converting the Bank's results and contracts into the domain's."""

from dataclasses import replace
from decimal import Decimal

from desk.domain.book.contracts import Contract
from desk.domain.book.results import Deliverable, Result, YieldKind
from desk.domain.core.bids import Bid, total
from desk.rni import optes, securities
from desk.rni.announcements import operation_of

RESULTS = (securities.Result, optes.Result)
SIMPLE_YIELDS = {
    "average": YieldKind.SIMPLE_AVERAGE,
    "marginal": YieldKind.SIMPLE_MARGINAL,
    "at_lowest": YieldKind.SIMPLE_LOWEST,
    "at_highest": YieldKind.SIMPLE_HIGHEST,
}
COMPOUND_YIELDS = {
    "public": YieldKind.PUBLIC,
    "dealers": YieldKind.DEALERS,
    "average": YieldKind.AVERAGE,
    "at_lowest": YieldKind.AT_LOWEST_PRICE,
    "at_highest": YieldKind.AT_HIGHEST_PRICE,
}


def result_of(message: securities.Result | optes.Result) -> Result:
    if isinstance(message, optes.Result):
        lines = tuple(Bid(x.rate, x.amount) for x in message.allotments if x.rate or x.amount)
        cro = message.original_cro[:11]
        application = cro if cro.strip("0 ") else None
        return Result(
            stamp=message.stamp, allotted=total(lines), lines=lines, application=application
        )
    is_ours = (message.participant or "00000") in ("00000", message.recipient)
    result = Result(
        stamp=message.stamp,
        allotted=message.allotted,
        participant=None if is_ours else message.participant,
        settlement=message.settlement,
        dealer_pays=message.direction == "E",
        cash=message.cash,
        accrued=message.accrued,
        deliverables=tuple(
            Deliverable(line.isin, line.ratio, line.nominal)
            for line in message.deliveries
            if line.isin.strip("0") or line.nominal
        ),
        total_bid=message.total_bid,
        total_allotted=message.total_allotted,
        level=message.level,
        yields=tuple((kind, figure) for kind, figure in _yields(message) if figure),
        zero_yields=tuple(kind for kind, figure in _yields(message) if not figure),
    )
    if (details := message.details) is None:
        return result
    # IDC 6D1 gives the highest price first, which is a buyer's best and a seller's worst.
    best, worst = (details.best, details.worst)[:: 1 if result.dealer_pays else -1]
    # Only the auction's terms tell a yield of zero from "no entry": see `with_zeros`.
    return replace(
        result,
        best=best or None,
        worst=worst or None,
        exclusion=details.exclusion or None,
        safeguard=details.safeguard or None,
        pro_rata=details.pro_rata or None,
        excluded_amount=details.excluded_amount,
        excluded_bids=details.excluded_bids,
        off_auction_bids=details.off_auction_bids,
        outstanding=details.outstanding,
        has_details=True,
    )


def _yields(message: securities.Result) -> list[tuple[YieldKind, Decimal]]:
    """The message's yields. Those that do not apply to this kind of auction come as zero."""
    groups = ((message.simple_yields, SIMPLE_YIELDS), (message.compound_yields, COMPOUND_YIELDS))
    return [(kinds[name], figure) for group, kinds in groups if group for name, figure in group]


def contract_of(message: optes.Contract) -> Contract:
    return Contract(
        number=message.contract,
        stamp=message.stamp,
        tender=message.auction_id,
        for_other=None if message.counterparty == message.recipient else message.counterparty,
        operation=operation_of(message),
        settlement=message.settlement,
        repayment=message.repayment,
        rate=message.rate,
        spot=message.spot_total,
        forward=message.forward_total,
    )
