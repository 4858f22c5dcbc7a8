"""Plays steps through the real workflows, on a spool folder and a SQLite journal."""

import atexit
import os
import shutil
import tempfile
from collections import Counter
from contextlib import closing
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from unittest import mock

from desk.domain.bidding.supplementary import entitlement
from desk.domain.book.contracts import YES
from desk.domain.core.bids import Cells
from desk.domain.core.errors import Refused
from desk.domain.core.money import cents, euros
from desk.domain.orders.order import Order
from desk.domain.settling.reconcile import reconcile
from desk.settings.home import Home
from desk.workflows.bidding import bid
from desk.workflows.core import receive
from desk.workflows.core.desk import open_desk
from desk.workflows.orders import allocating, order_book, packed_bids
from desk.workflows.rehearsing.demo_stage import SteppedClock
from desk.workflows.settling import buyback_prices, contract_answers
from desk.workflows.settling.export import export
from desk.workflows.settling.payments import cash_due
from desk.workflows.watching.monitor import alarms_now
from tests.falsifying.day import DEBIT_CAP, FIRST_TUESDAY, HOUR, MINUTE, timetable

_SETTINGS = f"""
[dealer]
abi = "09999"
name = "Banca Esempio S.p.A."
contact = "DESK TITOLI"

[network]
environment = "test-a"
inbox = "in"
outbox = "out"

[limits]
optes_debit_cap = {DEBIT_CAP}
"""
_IN_MEMORY = "/dev/shm" if os.access("/dev/shm", os.W_OK) else None


@dataclass
class Outcome:
    alarms: dict = field(default_factory=dict)  # texts, by key
    refused: dict = field(default_factory=dict)  # reasons, by the step's name
    in_doubt: list = field(default_factory=list)  # the auctions where we cannot say what stood
    state: dict = field(default_factory=dict)  # which must not depend on the order


@cache
def _empty_desk():
    """Copying a journal is quicker than making one. Gives the settings and the folder."""
    folder = Path(tempfile.mkdtemp(prefix="falsifying-", dir=_IN_MEMORY))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    for name in ("in", "out"):
        (folder / name).mkdir()
    home = Home(folder)
    home.settings_file.write_text(_SETTINGS, encoding="utf-8")
    with closing(open_desk(home, SteppedClock(FIRST_TUESDAY))) as desk, desk.write():
        return desk.settings, folder


class _Users:
    """Each accepts every warning, and gives the CRO of what was sent."""

    def __init__(self, desk):
        self.desk = desk

    def bid(self, key, bids):
        if not bids:
            return bid.send(self.desk, bid.review_withdrawal(self.desk, key))
        is_supplementary = key.endswith("00008/T/E")
        rows = [Cells("" if is_supplementary else f"{q:f}", str(a), *isin) for q, a, *isin in bids]
        return bid.send(self.desk, bid.review(self.desk, key, rows))

    def accept(self, number):
        file = contract_answers.find_contract(self.desk, str(number))
        return contract_answers.send_answer(self.desk, file, YES)

    def enter_price(self, key, isin, price):
        buyback_prices.enter_buyback_price(self.desk, key, isin, str(price))

    def take(self, key, given):
        orders = [Order(reference=r, client=r, limit=q, amount=cents(a)) for r, q, a in given]
        order_book.enter(self.desk, key, order_book.preview(self.desk, key, orders))

    def send_packed(self, key):
        packed = packed_bids.propose(self.desk, key, within=False, market=None)
        return packed_bids.send(self.desk, packed_bids.review(self.desk, packed), packed)

    def cancel_order(self, key, reference):
        order_book.cancel(self.desk, key, reference)

    def allocate(self, key):
        allocating.confirm(self.desk, allocating.sharing_of(self.desk, key))


@mock.patch("desk.gateway.spool.QUIET_SECONDS", 0)  # every file is whole before the desk looks
def play(day, order, change=None, *, whole=True):
    """`change` alters one step's message. A day that is not `whole` is looked at a minute on."""
    settings, empty = _empty_desk()
    outcome, times, sent = Outcome(), timetable(order), {}
    clock = SteppedClock(times[order[0]])
    with tempfile.TemporaryDirectory(prefix="falsifying-", dir=_IN_MEMORY) as name:
        folder = shutil.copytree(empty, Path(name) / "home")
        with closing(open_desk(Home(folder), clock, settings)) as desk:
            for step in order:
                if times[step].date() > clock.now.date():  # such an alarm lasts only for its day
                    outcome.alarms |= _alarms(desk, "refused/")
                clock.now = times[step]
                if step.action:
                    _act(desk, step, sent, outcome)
                elif step.answers is None or step.answers in sent:
                    text = step.write(*sent.get(step.answers, ()))
                    text = change.applied_to(text) if change and change.step is step else text
                    (folder / "in" / f"{step.name.replace('#', '-')}.rni").write_bytes(
                        text.encode()
                    )
                    receive.sync_all(desk)
            clock.now += 3 * HOUR if whole else MINUTE
            outcome.alarms |= _alarms(desk)
            if not change:
                outcome.in_doubt = [key for key in day.stood if not desk.dossier(key).known]
            if not (change or day.lie or outcome.refused):
                outcome.state = _state(day, desk, sent)
    return outcome


def _alarms(desk, kind=""):
    """A reminder of what falls due is no sign that anything is wrong."""
    found = (one for one in alarms_now(desk) if not one.key.startswith("due/"))
    return {one.key: one.text for one in found if one.key.startswith(kind)}


def _act(desk, step, sent, outcome):
    verb, *arguments = step.action
    try:
        sent[step] = (getattr(_Users(desk), verb)(*arguments), desk.clock())
    except Refused as refusal:
        outcome.refused[step.name] = str(refusal)
    for path in (desk.home.path / "out").glob("*.rni"):
        path.unlink()  # as the adapter does


def _state(day, desk, sent):
    def plain(text):
        for step, (cro, _) in sent.items():
            text = text.replace(cro, step.name) if cro else text
        return text

    dossiers = {key: desk.dossier(key) for key in day.stood}
    payments, cash = cash_due(desk), Counter()
    for payment in payments:
        cash[payment.day] += euros(payment.amount)
    checks = [(key, check) for key, one in dossiers.items() for check in reconcile(one).checks]
    files = contract_answers.all_contracts(desk)
    checks += [(file.contract.number, check) for file in files for check in file.checks]
    sheets = export(desk, desk.home.path / "export.csv")
    return {
        "stood": {
            key: sorted((b.quote, euros(b.amount), *filter(None, [b.isin])) for b in one.standing)
            for key, one in dossiers.items()
        },
        "cash": {when: amount for when, amount in cash.items() if amount},
        "entitlements": {
            key: (due := entitlement(dossiers[key])) and euros(due) for key in day.entitlements
        },
        "shares": {
            key: {
                share.order.reference: euros(share.amount)
                for share in allocating.sharing_of(desk, key).allocation.shares
            }
            for key in day.shares
        },
        "payments": payments,
        "checks": sorted((key, plain(check.text)) for key, check in checks),
        "export": sorted(row for path in sheets for row in path.read_text("utf-8").splitlines()),
    }
