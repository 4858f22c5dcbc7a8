"""From the Bank's results and contracts to the domain's."""

from dataclasses import replace

from desk.domain.bids import Bid, total
from desk.domain.contracts import Contract
from desk.domain.results import Deliverable, Result
from desk.rni import optes, securities
from desk.rni.announcements import operation_of

RESULTS = (securities.Result, optes.Result)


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
            if line.isin.strip("0")
        ),
        total_bid=message.total_bid,
        total_allotted=message.total_allotted,
        level=message.level,
    )
    if (details := message.details) is None:
        return result
    return replace(
        result,
        worst=details.worst if details.worst or details.best else None,
        exclusion=details.exclusion or None,
        safeguard=details.safeguard or None,
        pro_rata=details.pro_rata or None,
    )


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
