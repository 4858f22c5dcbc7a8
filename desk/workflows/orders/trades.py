"""Our trades and the clients', for a position-keeping system. Nothing here instructs settlement.

The reports are worked out from the journal alone, each trade's from its first on. So every seat
writes the same ids, and a replacement never refers to a report that its reader has not had.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from desk.book.sendings import from_the_bank
from desk.disk import write_whole
from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Result, fills_of
from desk.domain.core.auction import Method, is_tender
from desk.domain.core.default_figures import RuleBook
from desk.domain.core.environment import Environment
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.money import rounded
from desk.domain.orders.order import Account
from desk.domain.settling.exchange_checks import purchase_legs
from desk.domain.settling.reconcile import reconcile
from desk.gateway.fix import Trade, as_fix, reports_of, short_id
from desk.journal.ordering import renumbered
from desk.journal.reader import Reader
from desk.journal.records import Action, Event
from desk.protocol.messages import Allotment, Announcement
from desk.workflows.bidding.overview import all_dossiers
from desk.workflows.core.desk import Desk
from desk.workflows.orders import allocating
from desk.workflows.orders.sharing import SHARING_ACTIONS, book_from, sharing_from

TREASURY = "MEF"
_State = dict[str, Trade]


class Exported(NamedTuple):
    path: Path
    notes: list[str]  # what is provisional, or left out


def export_trades(desk: Desk, path: Path) -> Exported:
    dossiers, sees_names = all_dossiers(desk), allocating.sees_names(desk)
    environment, dealer = desk.settings.network.environment, desk.settings.dealer.abi
    reports, notes = [], list[str]()
    with desk.view(current=True) as view:
        for dossier in dossiers:
            if not dossier.result or dossier.leg_of or is_tender(dossier.id):
                continue
            legs = [one.id for one in dossiers if one.leg_of == dossier.id]
            states, said = _history(view, desk.rules, dossier, legs, sees_names)
            names = (environment.value, dealer, dossier.id)
            differences = reconcile(dossier).differences
            made = reports_of(
                {short_id(*names, key): trade for key, trade in state.items()} for state in states
            )
            if differences:
                said.append(
                    " ".join((tr("The result differs from our own figures."), *differences))
                )
                made = [one._replace(trade=replace(one.trade, disputed=True)) for one in made]
            reports += made
            notes += (f"{dossier.title}: {text}" for text in said)
    if not reports:
        notes.append(tr("There is no trade in securities to export."))
    is_test = environment is not Environment.LIVE
    write_whole(path, as_fix(reports, dealer, desk.clock(), is_test=is_test))
    return Exported(path, notes)


def _history(
    reader: Reader, rules: RuleBook, dossier: Dossier, legs: Sequence[str], sees_names: bool
) -> tuple[list[_State], list[str]]:
    """The trades after each event that could change them, and what to say of the last."""
    # As recorded, since a report that has been exported must keep its number.
    events = reader.stored_history(*allocating.subjects_of(dossier), *legs)
    arrivals = {e.seq: m.result for e, m in from_the_bank(events, Allotment)}
    announced = [(e, m) for e, m in from_the_bank(events, Announcement) if e.subject not in legs]
    repeats = {event.seq for event, _ in announced}
    results, prices = dict[str, Result](), dict[str, str]()
    states, notes = list[_State](), list[str]()
    for count, event in enumerate(events, 1):
        if (result := arrivals.get(event.seq)) and not result.participant:
            subject = event.subject if event.subject in legs else dossier.id
            if subject not in results or result.stamp >= results[subject].stamp:
                results[subject] = result
        elif event.action == Action.BUYBACK_PRICE_ENTERED:
            prices[event.detail["isin"]] = event.detail["price"]
        elif event.action not in SHARING_ACTIONS and event.seq not in repeats:
            continue
        if dossier.id in results:
            terms = [one.terms(rules) for e, one in announced if e.seq <= event.seq]
            auction = dossier.auction
            then = replace(
                dossier,
                auction=replace(auction, security=terms[-1].security)
                if auction and terms
                else auction,
                result=results[dossier.id],
                purchases=tuple((_isin(leg), results[leg]) for leg in legs if leg in results),
                buyback_prices=tuple((isin, Decimal(p)) for isin, p in prices.items() if p),
            )
            notes = []
            clients = _with_clients(then, renumbered(events[:count]), sees_names, notes)
            states.append(dict([*_with_the_treasury(then, notes), *clients]))
    return states, notes


def _isin(auction_id: str) -> str:
    return auction_id.partition("/")[0]


def _with_the_treasury(dossier: Dossier, notes: list[str]) -> Iterator[tuple[str, Trade]]:
    result, auction = dossier.result, dossier.auction
    assert result
    security = auction.security if auction else None
    first = Trade(
        isin=_isin(dossier.id),
        we_buy=result.dealer_pays,
        nominal=result.allotted,
        price=_average_price(dossier, result) or Decimal(0),
        accrued=result.accrued,
        cash=result.cash,
        settlement=result.settlement or (auction.settlement if auction else None),
        counterparty=TREASURY,
        traded=result.stamp,
        index_ratio=security.index_ratio if security else None,
        fee=int(rounded(result.allotted * security.fee / 100, 0)) if security else 0,
    )
    if first.nominal and first.price:
        yield "ours", first
    elif first.nominal:
        notes.append(tr("Our trade is left out, because its price is not known."))
    for leg in purchase_legs(dossier):
        told = leg.reported
        if not (price := (told and told.level) or leg.entered):
            text = tr("The delivery of {isin} is left out: enter its buyback price.", isin=leg.isin)
            notes.append(text)
        elif nominal := told.allotted if told else leg.nominal:
            second = replace(first, isin=leg.isin, we_buy=False, nominal=nominal, price=price)
            second = replace(second, index_ratio=None, fee=0)  # those are the other bond's
            accrued, cash = (told.accrued, told.cash) if told else (None, None)
            yield f"leg {leg.isin}", replace(second, accrued=accrued, cash=cash)


def _average_price(dossier: Dossier, result: Result) -> Decimal | None:
    """From our bids where they explain the allotment, or else from the Bank's cash."""
    auction = dossier.auction
    if not (result.allotted and auction and auction.security):
        return None
    if auction.method in (Method.UNIFORM, Method.FIXED) and result.level is not None:
        return valuer_for(auction).price(result.level)
    fills = [fill for fill in fills_of(auction, dossier.standing, result) if fill.allotted]
    priced = [
        (fill.allotted, price)
        for fill in fills
        if fill.dealt_at is not None and (price := valuer_for(auction).price(fill.dealt_at))
    ]
    if dossier.known and sum(amount for amount, _ in priced) == result.allotted:
        return rounded(
            sum(amount * price for amount, price in priced) / Decimal(result.allotted), 8
        )
    if not result.cash:
        return None
    value = result.cash - (result.accrued or 0) + result.allotted * auction.security.fee / 100
    return rounded(value * 100 / result.allotted / (auction.security.index_ratio or 1), 8)


def _with_clients(
    dossier: Dossier, events: Sequence[Event], sees_names: bool, notes: list[str]
) -> Iterator[tuple[str, Trade]]:
    if not any(order.account is Account.CLIENT for order in book_from(events).orders):
        return
    if not sees_names:
        notes.append(tr("The clients' trades are left out: your role does not see clients."))
        return
    try:
        sharing = sharing_from(dossier, events)
    except Refused as error:
        notes.append(f"{tr('The trades with clients are left out.')} {error}")
        return
    if not sharing.confirmed and any(share.amount for share in sharing.allocation.shares):
        notes.append(tr("The allocation is not confirmed: its trades are marked PROVISIONAL."))
    security = sharing.auction.security
    for share in sharing.allocation.shares:
        if share.amount and share.price:
            trade = Trade(
                isin=_isin(dossier.id),
                we_buy=not sharing.auction.dealer_pays,
                nominal=share.amount,
                price=share.price,
                accrued=share.accrued,
                cash=share.cash,
                settlement=sharing.result.settlement or sharing.auction.settlement,
                counterparty=share.order.client,
                order=share.order.reference,
                traded=sharing.result.stamp,
                index_ratio=security.index_ratio if security else None,
                provisional=not sharing.confirmed,
            )
            yield f"order {share.order.reference}", trade
