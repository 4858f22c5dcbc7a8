"""What must hold of every window that is up to date: its grids, statuses and totals."""

from collections import Counter
from itertools import chain, combinations

from tests.mornings import wording
from tests.mornings.bank import PATIENCE_SECONDS
from tests.mornings.meaning import Row, passes, total
from tests.mornings.plan import MILLION
from tests.mornings.rules import KEYBOARD, MEANT, TRUE, require


def check_window(trader):
    screen, cards = trader.screen, trader.screen.cards()
    said = {line: wording.claims(card.status) for line, card in cards.items()}
    for line, card in cards.items():
        _check_grid(trader, line, card)
        _check_status(trader, line, card, said[line])
        _check_total(trader, line, card)
        trader.count("checked", "cards")
    if cards and (band := screen.band()):
        _check_band(trader, band, cards, said)
    require(screen.has_focus, KEYBOARD, f"At {trader.user}'s seat no key goes anywhere.")


def _check_grid(trader, line, card):
    reference = wording.figure(card.reference) if card.reference else None
    meant = trader.mind.references.get(line)
    require(
        reference == meant, MEANT, f"{_at(trader, line)} has reference {reference}, not {meant}."
    )
    shown = tuple(read_row(trader, line, *cells).counted_from(reference) for cells in card.cells)
    rows = trader.mind.drafts[line].rows
    require(
        shown == rows, MEANT, f"{_at(trader, line)} has {card.cells}, not {wording.of_rows(rows)}."
    )
    is_offered = line in trader.mind.offered
    said = f"{_at(trader, line)} {'hides' if is_offered else 'offers'} a colleague's draft."
    require(card.offers == is_offered, MEANT, said)


def read_row(trader, line, quote, amount):
    if amount.endswith("m"):  # it is tidied when the cursor leaves
        euros = wording.euros(amount[:-1]) * MILLION
    else:
        euros = (
            int(wording.figure(amount) * (MILLION if trader.in_millions else 1)) if amount else None
        )
    if not quote or quote[0].isdigit():
        return Row(wording.figure(quote) if quote else None, euros)
    if line.is_bot and quote[0] != "r":
        return Row(None, euros, slip=quote)
    return Row(None, euros, offset=wording.figure(quote.lstrip("r")) / 100)


def _check_status(trader, line, card, claims):
    morning, draft = trader.morning, trader.mind.drafts[line]
    bank, gone = morning.bank, morning.bank.departures[line]
    holds, unanswered, is_unsure = bank.holds(line), bank.in_question(line), bank.is_unsure(line)
    ours = None if draft.is_blank else draft.bids if draft.is_whole else "no whole bids"
    since, latest = draft.since_touched(gone), bank.may_hold(line)[-1]
    is_overdue = (
        bool(unanswered)
        and not unanswered[-1].is_form
        and ((morning.clock() - unanswered[-1].at).total_seconds() > PATIENCE_SECONDS)
    )
    truths = {
        "stands": not is_unsure and holds and ours in (None, holds),
        "some stand": not is_unsure and holds,
        "none stand": not is_unsure and not holds,
        "not sent": ours not in (None, latest),
        "in vain": ours not in (None, holds),
        "overtaken": since == "overtaken",
        "unanswered": unanswered and (ours in (None, latest) or since == "withdrawn"),
        "unknown": is_unsure,
        "returned": any(not one.may_count for one in _since_confirmed(bank, line)),
        "withdrawal": since == "withdrawn",
        "not withdrawn": holds and (since == "withdrawn" or (gone and not gone[-1].bids)),
        "held": line in morning.shared.held,
        "form made": line in morning.shared.forms,
        "closed": not morning.is_open,
    }
    about = f"{_at(trader, line)} says {card.status!r}"
    for claim in claims:
        require(truths[claim], TRUE, f"{about}, and “{claim}” is not so.")
        trader.count("statuses", claim)
    unsaid = {
        "held": truths["held"] and morning.is_open,
        "unknown": is_overdue,
        "withdrawal, not withdrawn": since == "withdrawn" and not truths["held"],
        "not sent, in vain, returned, unknown": truths["not sent"] and since != "withdrawn",
        "form made, unknown, returned, in vain, not withdrawn": truths["form made"]
        and morning.is_open,
    }
    for any_of, is_owed in unsaid.items():
        is_said = not claims.isdisjoint(any_of.split(", "))
        require(is_said or not is_owed, TRUE, f"{about}, and not “{any_of.split(',')[0]}”.")
    beside = tuple(sorted(bid for bid, _ in card.at_bank))
    require(beside == bank.may_hold(line)[0], TRUE, f"{about}, and has {beside} at the Bank.")
    is_ticked = any(ticked for _, ticked in card.at_bank)
    require(not (is_ticked and is_unsure), TRUE, f"{about}, and ticks a bid that may not stand.")


def _since_confirmed(bank, line):
    gone, confirmed = bank.departures[line], bank.last_confirmed(line)
    return gone[gone.index(confirmed) + 1 :] if confirmed else gone


def _check_total(trader, line, card):
    bank, draft, euros = trader.morning.bank, trader.mind.drafts[line], card.euros
    about = f"{_at(trader, line)} has the total {card.total!r}"
    if euros is None:
        require(bank.is_unsure(line), TRUE, f"{about}, which is known.")
    elif wording.says(card.total, "At Bank"):
        require(not bank.is_unsure(line) and euros == total(bank.holds(line)), TRUE, about)
    else:
        require(euros == total(draft.bids), TRUE, about)
        is_counted = draft.is_blank or not trader.mind.is_out(line)
        require(is_counted, TRUE, f"{about}, which counts bids that will not go.")


def _check_band(trader, band, cards, claims):
    morning, about = trader.morning, f"At {trader.user}'s seat the round says {band!r}"
    bank, shown = morning.bank, wording.first_total(band)
    if shown is None:
        require(any(map(bank.is_unsure, cards)), TRUE, f"{about}, though every line is known.")
    else:
        wholes = {_would_stand(trader, going) for going in _could_go(trader)}
        require(shown in wholes, TRUE, f"{about}, and its lines come to {wholes}.")
    truths = Counter(claim for some in claims.values() for claim in some)
    truths["never sent"] = sum(
        "not sent" in claims[line] and not bank.departures[line] for line in cards
    )
    truths["not sent"] += truths["in vain"]
    truths["returned"] = sum(
        any(not x.may_count for x in _since_confirmed(bank, one)) for one in cards
    )
    truths["form made"] = len(morning.shared.forms)
    counts = wording.counts(band)
    for name, count in counts.items():
        require(count <= truths[name], TRUE, f"{about}, and {truths[name]} are {name}.")
    is_said = counts.get("unknown", 0) == truths["unknown"]
    require(is_said, TRUE, f"{about}, and {truths['unknown']} are unknown.")
    is_owed = any("not sent" in some and "held" not in some for some in claims.values())
    require(counts or not is_owed, TRUE, f"{about}, though a line has not been sent.")


def _could_go(trader):
    """The lines that sending the round would send. Only the day's ceiling leaves a choice."""
    morning, mind, plan = trader.morning, trader.mind, trader.morning.plan
    if not morning.is_open:
        return [{}]
    ready = {
        line: draft.bids
        for line, draft in mind.drafts.items()
        if draft.bids and draft.is_whole and not mind.is_out(line)
        if not morning.bank.is_locked(line) or draft.bids == morning.bank.may_hold(line)[-1]
        if not passes(total(draft.bids), plan.line_ceiling)
    }
    stakes = morning.checks.stakes(generous=True)
    most = sum(max(euros, total(ready.get(line, ()))) for line, euros in stakes.items())
    if not passes(most, plan.day_ceiling):
        return [ready]
    if trader.screen.dialog == "review" and trader.dialogs.wish.kind == "round":
        sent = {x: bids for x, bids in ready.items() if bids == morning.bank.may_hold(x)[-1]}
        return [sent | trader.screen.listing().bids]
    choices = (combinations(ready.items(), size) for size in range(len(ready) + 1))
    return list(map(dict, chain(*choices)))


def _would_stand(trader, going):
    """None where a line that stays behind may hold one amount or another."""
    bank = trader.morning.bank
    each = [
        set(map(total, [going[line]] if line in going else bank.may_hold(line)))
        for line in trader.morning.lines
    ]
    return sum(map(sum, each)) if all(len(euros) == 1 for euros in each) else None


def _at(trader, line):
    return f"At {trader.user}'s seat {line.name}"
