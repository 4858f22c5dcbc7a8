"""Wrong figures for the Bank to send, each of which a dealer has the means to detect."""

from datetime import timedelta
from decimal import Decimal

from desk.domain.core.auction import Method, Operation
from desk.rni import optes, securities

MILLION = 10**8  # in cents


def wrong_figures(message, auction, held, *, desk_knows):
    """Each falsehood's name, and the fields that it changes.

    A desk that does not know what stood may rightly take a wrong allotment for that of another
    application, so it is given none that could be.
    """
    if isinstance(message, securities.Result):
        return dict(_in_result(message, auction, held, desk_knows))
    if isinstance(message, optes.Result):
        return dict(_in_tender_result(message))
    return dict(_in_contract(message, auction))


def marginal_quote(result, auction):
    if auction.method is Method.UNIFORM:
        return result.level
    return max(result.details.best, result.details.worst, key=auction.rank)


def _in_result(result, auction, held, desk_knows):
    yield "cash", {"cash": result.cash + 1}
    yield "accrued interest", {"accrued": result.accrued + 1}
    yield "settlement", {"settlement": result.settlement + timedelta(days=1)}
    if not desk_knows:
        return
    yield "allotment", {"allotted": result.allotted + MILLION}
    if auction.operation is not Operation.SUPPLEMENTARY:
        margin = auction.rank(marginal_quote(result, auction))
        if any(auction.rank(bid.quote) < margin for bid in held):
            nothing = {"allotted": 0, "cash": 0, "accrued": 0}
            yield "no allotment", nothing | {"deliveries": [securities.DeliveryLine()]}
    first, *others = result.deliveries
    if first.nominal:
        more = first.model_copy(update={"nominal": first.nominal + MILLION})
        yield "nominal to deliver", {"deliveries": [more, *others]}


def _in_tender_result(result):
    first, *others = result.allotments
    too_much = first.model_copy(update={"amount": 61 * MILLION})  # no bid is above 60
    yield "tender allotment", {"allotments": [too_much, *others]}


def _in_contract(contract, auction):
    def repriced(amount, rate):
        days = (contract.repayment - contract.settlement).days
        interest = int(amount * rate * days / 36_000 + Decimal("0.5"))
        return {"spot_total": amount, "rate": rate, "forward_total": amount + interest}

    yield "forward value", {"forward_total": contract.forward_total + 1}
    yield "contract amount", repriced(contract.spot_total + 200 * MILLION, contract.rate)
    yield "repayment", {"repayment": contract.repayment + timedelta(days=1)}
    if auction.method is not Method.UNIFORM:  # a 6G3 does not give the marginal rate
        yield "contract rate", repriced(contract.spot_total, contract.rate + Decimal("0.1"))
