"""The window's gravest past faults, each put back, with a short morning that must catch it.

No check knows of any of them. Each morning also has to pass while the product is as it is.
"""

from contextlib import ExitStack
from dataclasses import replace
from typing import NamedTuple
from unittest import mock

from desk.ui.bidding.approval import ApprovalDialog
from desk.workflows.bidding.line_draft import as_draft
from desk.workflows.bidding.line_status import AtTheBank
from tests.mornings import rules
from tests.mornings.morning import replay, shortest
from tests.mornings.office import the_office
from tests.mornings.plan import BOT, BTPS, MILLION, Plan

_TWO_LINES = Plan(lines=BTPS[:2])
_ACKNOWLEDGED = ("outside", "answer", "acknowledge")


class Fault(NamedTuple):
    patches: dict  # the product's names, and what stands in for each
    rule: str  # that the morning then breaks
    steps: list
    plan: Plan = _TWO_LINES


def _sends(who, *what):
    return [(who, "review", *(what or ["round"])), (who, "send")]


def _signs_a_form(who):
    return [(who, "recover"), *[(who, "go_on")] * 3]


def _forgetful(given):
    return replace(as_draft(given), seen=None)


def _nothing(*_):
    return None


def _never_sent(bank, *given, is_made=AtTheBank.__init__, **named):
    is_made(bank, *given, **named)
    bank.has_sent = False


def _as_if_unsent(bank, status=AtTheBank._left_in_vain):
    return status(bank)._replace(unsent=not bank.is_open)


def _only_at_first(dialog, refresh=ApprovalDialog._refresh):
    if not dialog.isVisible():
        refresh(dialog)


_ONE_IS_WITHDRAWN = [
    ("anna", "paste", {0: "99.62 55", 1: "101.15 30"}),
    *_sends("anna"),
    _ACKNOWLEDGED,
    *_sends("bruno", "withdraw", 0),
    _ACKNOWLEDGED,
    ("anna", "move_line", 1, 1),
]
_A_FORM_AND_A_MESSAGE = [
    ("anna", "paste", {0: "99.62 80"}),
    *_signs_a_form("anna"),
    ("bruno", "type_bid", 1, 0, "101.15", 80),
    *_sends("bruno", "line", 1),
    ("anna", "go_on"),
]
_FORMS_DO_NOT_COUNT = {"desk.domain.book.dossier.Dossier.on_their_way": ()}
_ORDERS_ARE_PACKED = [
    ("outside", "order", 0, "A", "99.64", 80),
    ("outside", "order", 0, "B", "99.62", 30),
    ("anna", "pack_line", 0),
    ("anna", "review", "round"),
]

FAULTS = {
    "a withdrawn line goes again with the round": Fault(
        {"desk.workflows.rounds.sending.as_draft": _forgetful},
        rules.TOUCHED,
        [*_ONE_IS_WITHDRAWN, *_sends("anna")],
    ),
    "recovery ticks a withdrawn line": Fault(
        {"desk.workflows.rounds.round_recovery.as_draft": _forgetful},
        rules.TOUCHED,
        [*_ONE_IS_WITHDRAWN, ("anna", "recover")],
    ),
    "a slip in the reference moves every bid, unwarned": Fault(
        {"desk.domain.bidding.slips._jump": _nothing},
        rules.WARNED,
        [
            ("anna", "set_reference", 0, "99.62"),
            *(("anna", "type_bid", 0, row, f"+{6 - 2 * row}", 60) for row in range(3)),
            *_sends("anna"),
            _ACKNOWLEDGED,
            ("anna", "set_reference", 0, "100.62"),
            *_sends("anna"),
        ],
    ),
    "+2 on a BOT goes as a yield of 2": Fault(
        {"desk.workflows.bidding.notation.Notation._is_ambiguous": _nothing},
        rules.MEANT,
        [
            ("anna", "set_reference", 0, "2.05"),
            ("anna", "type_bid", 0, 0, "+2", 30),
            *_sends("anna"),
        ],
        Plan(lines=(BOT, BTPS[0])),
    ),
    "a form and a message pass the threshold together": Fault(
        _FORMS_DO_NOT_COUNT,
        rules.LIMITS,
        _A_FORM_AND_A_MESSAGE,
        replace(_TWO_LINES, threshold=90 * MILLION),
    ),
    "a form and a message pass the ceiling together": Fault(
        _FORMS_DO_NOT_COUNT,
        rules.LIMITS,
        _A_FORM_AND_A_MESSAGE,
        replace(_TWO_LINES, day_ceiling=150 * MILLION),
    ),
    "a signed form overrides a colleague's withdrawal": Fault(
        {"desk.workflows.recovering.made_forms.changes_since": lambda *_: []},
        rules.TOUCHED,
        [
            ("anna", "paste", {0: "99.62 55"}),
            *_sends("anna"),
            _ACKNOWLEDGED,
            ("anna", "move_line", 0, 1),
            *_signs_a_form("anna"),
            ("anna", "fall_behind"),
            *_sends("bruno", "withdraw", 0),
            ("anna", "go_on"),
        ],
    ),
    "the guide does not see the acknowledgement": Fault(
        {"desk.ui.recovering.live_recovery.LiveRecovery._follow": _nothing},
        rules.TOUCHED,
        [
            ("anna", "paste", {0: "99.62 55"}),
            *_sends("anna"),
            ("outside", "wait", 15),
            ("anna", "recover"),
            _ACKNOWLEDGED,
        ],
    ),
    "the review keeps its worst case after sales cancel": Fault(
        {"desk.ui.rounds.round_review.RoundReviewDialog._look_again": _nothing},
        rules.TRUE,
        [*_ORDERS_ARE_PACKED, ("outside", "cancel", 0, "A"), ("anna", "send")],
    ),
    "the approver is shown the worst case of the request": Fault(
        {"desk.ui.bidding.approval.ApprovalDialog._refresh": _only_at_first},
        rules.TRUE,
        [
            *_ORDERS_ARE_PACKED,
            ("anna", "ask"),
            ("bruno", "open_request"),
            ("outside", "cancel", 0, "A"),
            ("bruno", "approve"),
            ("anna", "send"),
        ],
        replace(_TWO_LINES, threshold=90 * MILLION),
    ),
    "a returned amendment is counted as never sent": Fault(
        {
            "desk.workflows.bidding.line_status.AtTheBank.__init__": _never_sent,
            "desk.workflows.bidding.line_status.AtTheBank._left_in_vain": _as_if_unsent,
        },
        rules.TRUE,
        [
            ("anna", "paste", {0: "99.62 55", 1: "101.15 30"}),
            *_sends("anna"),
            _ACKNOWLEDGED,
            ("anna", "move_round", 1),
            *_sends("anna"),
            ("outside", "answer", "return"),
            ("outside", "cut_off"),
        ],
    ),
}


def put_back(name):
    stack = ExitStack()
    for target, stand_in in FAULTS[name].patches.items():
        stack.enter_context(mock.patch(target, stand_in))
    return stack


def before_and_after(name):
    """Its morning's failure with the product as it is, and then with the fault put back."""
    office, fault = the_office(), FAULTS[name]
    before = replay(office, fault.plan, fault.steps)
    with put_back(name):
        return before, replay(office, fault.plan, fault.steps)


def shortened(name, idle_steps):
    """The failure that is left of its morning, once these steps have been mixed in."""
    office, fault = the_office(), FAULTS[name]
    with put_back(name):
        failure = replay(office, fault.plan, [*idle_steps, *fault.steps])
        return shortest(office, fault.plan, failure)
