"""One day on trial: right in several orders, then with a field changed, then with a lie told."""

import random
from collections import Counter, defaultdict
from dataclasses import dataclass, field

from tests.falsifying import auctions, tenders
from tests.falsifying.bounds import ACKNOWLEDGEMENTS, must_ring
from tests.falsifying.changes import changes_to
from tests.falsifying.day import Day, timetable, while_bidding
from tests.falsifying.player import play

_MAKERS = (
    *(auctions.placement, tenders.tender, auctions.supplementary, auctions.buyback),
    *(auctions.placement, tenders.tender, auctions.exchange, tenders.bilateral),
    *(auctions.placement, auctions.agent, auctions.client_orders, tenders.full_cap),
    *(auctions.placement, tenders.cancelled, auctions.two_exchanges, auctions.rerun),
    *(auctions.placement, tenders.tender_rerun, auctions.withdrawn, tenders.two_repayments),
    *(auctions.placement, tenders.tender, auctions.small_order),
)
KINDS = {maker.__name__: maker for maker in _MAKERS}
DAYS_IN_A_CYCLE = len(_MAKERS)


def _rings(kind):
    return lambda outcome: any(key.startswith(kind) for key in outcome.alarms)


def _is_stopped(verb):
    return lambda outcome: any(name.startswith(verb) for name in outcome.refused)


def _contract_is_disputed(outcome):
    """A single-rate contract may fit our total, and so take SI before its result shows it up."""
    return _is_stopped("accept")(outcome) or _rings("contract-differs")(outcome)


def _cap_holds(outcome):
    return _is_stopped("bid")(outcome) or _rings("limit/")(outcome)


# What some lies must end in, where any alarm is not enough.
_DEMANDS = {
    "a contract for ten times our bid": _is_stopped("accept"),
    "a contract where we sent nothing": _is_stopped("accept"),
    "result and contract both exceed our bid": _contract_is_disputed,
    "a contract passes the cap": _cap_holds,
    "a moved repayment passes the cap": _cap_holds,
    "the Bank holds a form": lambda outcome: outcome.in_doubt,
}
# These must ring while the bids can still be changed.
_URGENT = (
    "a contract passes the cap",
    "a moved repayment passes the cap",
    "a client cancels after we have sent",
)


@dataclass
class Findings:
    failures: list = field(default_factory=list)
    counts: Counter = field(default_factory=Counter)
    fields: Counter = field(default_factory=Counter)  # the changes that had to ring
    lies: Counter = field(default_factory=Counter)

    def add(self, other):
        self.failures += other.failures
        self.counts += other.counts
        self.fields += other.fields
        self.lies += other.lies


def make_day(kind, seed, lie=None):
    KINDS[kind](day := Day(kind, seed, lie))
    return day


def _news(day, outcome):
    """The alarms, but for the notices that this day rightly raises."""
    return [text for key, text in outcome.alarms.items() if key.split("/")[0] not in day.notices]


def _named(order):
    return " ".join(step.name for step in order)


def right_day_faults(day, orders):
    expected = {
        "stood": {key: sorted(bids) for key, bids in day.stood.items()},
        "cash": {when: amount for when, amount in day.cash.items() if amount},
        "entitlements": day.entitlements,
        "shares": day.shares,
    }
    for order in orders:
        outcome = play(day, order)
        if said := [*outcome.refused.values(), *_news(day, outcome), *outcome.in_doubt]:
            yield f"a right day is not silent: {said} in {_named(order)}"
            return
        expected = outcome.state | expected  # the first order gives the rest
        for name, ours in expected.items():
            if (theirs := outcome.state[name]) != ours:
                if isinstance(ours, list):
                    ours, theirs = sorted({*ours} - {*theirs}), sorted({*theirs} - {*ours})
                yield f"wrong {name}: {theirs}, and not {ours}, in {_named(order)}"
                return


def lie_faults(kind, seed, lie, chooser, orders=1):
    day = make_day(kind, seed, lie)
    for whole_order in day.orders(chooser, orders):
        order = while_bidding(whole_order) if lie in _URGENT else whole_order
        outcome = play(day, order, whole=lie not in _URGENT)
        if not (_DEMANDS[lie](outcome) if lie in _DEMANDS else _news(day, outcome)):
            yield f"a lie passes: {lie}, in {_named(order)}"


def _as_watched(step, order):
    """A wrong acknowledgement rings only until a result shows what stood."""
    if step.name[:3] not in ACKNOWLEDGEMENTS or step.name.startswith("6G9"):
        return order, True
    return [one for one in order if one.at < step.answers.until], False


def some_changes(day, order, chooser, how_many):
    """Each is to another field. A few need not ring, and only must not crash the desk."""
    by_field = defaultdict(list)
    for step in (step for step in day.steps if step.write and step.line):
        for change in changes_to(step):
            by_field[change.type, change.field].append(change)
    # The header is the same in every message, so it waits its turn more often.
    names = sorted(by_field, key=lambda name: chooser.random() * (4 if name[1] < "1" else 1))
    for name in names:
        if how_many <= 0:
            return
        chooser.shuffle(changes := by_field[name])
        is_free = chooser.random() < 0.05
        for change in changes:
            must = must_ring(change, timetable(_as_watched(change.step, order)[0]))
            if must or is_free:
                how_many -= 1
                yield change, must
                break


def try_day(number, seed=0, orders=2, changes=2, lies=0.5):
    """`lies` is the chance that each day also tells one."""
    kind, seed = _MAKERS[number % DAYS_IN_A_CYCLE].__name__, f"{seed}/{number}"
    day, chooser, found = make_day(kind, seed), random.Random(seed), Findings()
    sampled = day.orders(chooser, orders)
    faults = list(right_day_faults(day, sampled))
    found.counts.update({"days": 1, "orders": len(sampled)})
    order = chooser.choice(sampled)
    for change, must in some_changes(day, order, chooser, 0 if faults else changes):
        steps, whole = _as_watched(change.step, order)
        try:
            outcome = play(day, steps, change, whole=whole)
        except Exception as error:
            faults.append(f"a change crashes the desk: {change}: {error!r}")
            continue
        found.counts["changes"] += 1
        found.fields[change.type, change.field] += must
        if must and not (_news(day, outcome) or outcome.refused):
            faults.append(f"a change passes: {change}, in {_named(steps)}")
    if day.lies and chooser.random() < lies:
        lie = chooser.choice(sorted(day.lies))
        faults += lie_faults(kind, seed, lie, chooser)
        found.lies[lie] += 1
    found.failures = [f"day {number} ({kind}): {fault}" for fault in faults]
    return found
