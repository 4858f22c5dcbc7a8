"""What the Bank holds, may hold and is said to hold, from what was sent and answered."""

from dataclasses import replace
from datetime import timedelta

import pytest

from desk.domain.book.bank_position import Delivery, Gap, Settled
from desk.domain.book.dossier import Dossier, State
from desk.domain.book.recovery_forms import Consent, Fate
from desk.domain.core.auction import Agreement
from tests.support.facts import (
    LENDING,
    NOW,
    TODAY,
    UNIFORM,
    at,
    bids,
    dossier,
    form,
    position,
    result,
    returned,
    sent,
    told,
    unanswered,
)

A, B, C = "98 10", "98 20", "98 30"
FIRST = sent(A, answer_seq=1, bank_time=at(1))
OPTES = {"agreement": Agreement.OPTES}
SENT, REFUSED, ILLEGIBLE = ({"fate": x} for x in (Fate.SENT, Fate.REFUSED, Fate.ILLEGIBLE))


@pytest.mark.parametrize(
    ("left", "more", "stands", "may_stand", "is_in_doubt"),
    [
        ([], {}, None, [], False),
        ([FIRST, sent(B, seq=2)], {}, B, [], False),
        ([FIRST, sent(B, seq=2, delivery=Delivery.NOT_SENT)], {}, A, [], False),
        ([FIRST, sent(B, seq=2), unanswered(C, seq=3)], {}, B, [C], False),
        ([unanswered(A), sent(B, seq=3)], {}, B, [], False),
        ([FIRST, returned(B)], {}, A, [], False),
        ([FIRST, returned(B), unanswered(C, seq=3)], {}, A, [C], False),
        ([FIRST, returned(B, hints_at_other_bids=True)], {}, A, [B], True),
        ([FIRST, returned(B, hints_at_other_bids=True, is_inherent=True)], {}, A, [], True),
        ([FIRST, returned(B, denies_our_bids=True)], {}, A, [None], True),
        ([FIRST, returned(B, questions_our_bids=True)], {}, A, [None], True),
        ([returned(B, denies_our_bids=True, questions_our_bids=True)], {}, None, [], False),
        # Recovery forms: securities art. 15, and OPTES art. 14 and 15.
        ([FIRST, form(B)], {}, B, [], False),
        ([FIRST, unanswered(C), form(B)], {}, B, [], False),
        ([FIRST, form(B, void=True)], {}, A, [], False),
        ([FIRST, form(B, fate=Fate.ALL_EXCLUDED)], {}, None, [], False),
        ([FIRST, form(B, fate=Fate.LATE)], {}, A, [], False),
        ([FIRST, form(B, **SENT)], {}, A, [B], False),
        ([FIRST, form(C, seq=4, void=True), form(B, **SENT)], {}, A, [B], False),
        ([FIRST, returned(C, denies_our_bids=True), form(B, **SENT)], {}, A, [B, None], False),
        ([form(A, seq=3), form(B, seq=4), form(C, **SENT)], {}, B, [C], False),
        ([FIRST, form(B, seq=4), form(C, **SENT)], {}, B, [C], False),
        ([FIRST, form(B, **REFUSED)], {}, A, [B], True),
        ([form(B, **REFUSED), sent(A, seq=6)], {}, A, [], False),
        ([form(B, **REFUSED, recorded_late=True, at=at(0)), FIRST], {}, A, [], False),
        ([form(B, **REFUSED, recorded_late=True, at=at(1)), FIRST], {}, A, [B], True),
        ([FIRST, form(B, **ILLEGIBLE)], {}, A, [B], True),
        ([FIRST, form(B, **ILLEGIBLE)], OPTES, None, [B], True),
        ([FIRST, form(C, seq=4, **REFUSED), form(B, **ILLEGIBLE)], OPTES, None, [B, C], True),
        ([FIRST, form(B, fate=Fate.UNSIGNED)], {}, A, [], False),
        ([FIRST, form(B, fate=Fate.UNSIGNED)], OPTES, A, [B], True),
        ([FIRST, form(C, seq=4, void=True), form(B)], {"order_unknown": True}, B, [A, C], True),
        ([form(B)], {"order_unknown": True, "forms_may_be_void": True}, B, [None], True),
        ([FIRST, form(B)], {"order_unknown": True, "forms_may_be_void": True}, B, [A], True),
        # A journal that may lack something.
        ([FIRST], {"journal_went_back": True}, A, [], True),
        ([FIRST], {"gap": Gap(3, ("seat",))}, A, [], True),
        ([FIRST], {"restored_at": 1}, A, [], False),
        ([FIRST], {"restored_at": 2}, A, [], True),
        ([form(B)], {"order_unknown": True}, B, [], True),
        ([FIRST, form(B, **REFUSED, at=at(0))], {}, A, [B], True),
        ([], {"restored_at": 1}, None, [], True),
        ([form(B)], {"restored_at": 6}, B, [], False),
        ([FIRST], {"stray_acknowledgement": at(0)}, A, [], False),
        ([FIRST], {"stray_acknowledgement": at(1)}, A, [], True),
        ([], {"stray_acknowledgement": at(1)}, None, [], True),
        # Later evidence answers for all that came before it, and no more.
        ([FIRST, unanswered(B)], {"evidence": told(B, seq=2)}, B, [], False),
        ([FIRST, unanswered(C, seq=10)], {"evidence": told(B)}, B, [C], False),
        ([FIRST, unanswered(C, answer_seq=10)], {"evidence": told(B)}, B, [C], False),
        ([unanswered(A, seq=1)], {}, None, [A], False),
        ([sent(A, answer_seq=9)], {"evidence": told(B)}, B, [], False),
        ([sent(A, answer_seq=10)], {"evidence": told(B)}, A, [], False),
        ([sent(A, answer_seq=10)], {"evidence": told(A)}, A, [], False),
        ([sent(A, answer_seq=10), form(C)], {"evidence": told(B)}, B, [], False),
        ([sent(A, answer_seq=10), unanswered(B, seq=9)], {"evidence": told(B)}, B, [], False),
        ([sent(A, answer_seq=10), unanswered(C)], {"evidence": told(B)}, A, [C], False),
        ([sent(A, answer_seq=10), unanswered(B, seq=11)], {"evidence": told(B)}, A, [B], False),
        ([form(B, **REFUSED)], {"evidence": told(A), "order_unknown": True}, A, [], False),
        ([], {"evidence": told(A), "gap": Gap(9, ()), "restored_at": 9}, A, [], False),
        ([], {"evidence": told(A), "gap": Gap(10, ())}, A, [], True),
        (
            [form(B, **SENT)],
            {"evidence": told(A, source=Settled.RESULT), "journal_went_back": True},
            A,
            [],
            False,
        ),
    ],
)
def test_what_stands_and_what_else_may(left, more, stands, may_stand, is_in_doubt):
    held = position(*left, **more)
    first, *others = (bids(one) if one else () for one in (stands, *may_stand))
    assert held.standing == first
    assert set(held.possible) == {first, *others}
    assert bool(held.doubt) == is_in_doubt


def test_the_last_thing_sent_is_what_will_stand():
    assert position(unanswered(A), unanswered(B, seq=3)).pending == bids(B)
    assert position(form(A, **SENT), form(B, seq=6, **SENT)).pending == bids(B)


@pytest.mark.parametrize(
    ("forms", "locked"),
    [
        ([form(A)], True),
        ([form(A, **SENT)], True),
        ([form(A, fate=Fate.PREPARED)], False),
        ([form(A, **REFUSED)], False),
        ([form(A), form(B, seq=6, **REFUSED)], False),
    ],
)
def test_a_form_that_the_bank_has_or_may_get_locks_the_network(forms, locked):
    assert position(*forms).locked is locked


def test_the_banks_word_that_it_holds_a_form_lasts_until_it_acknowledges_a_message():
    said = returned(A, hints_at_a_form=True)
    assert position(said).bank_holds_a_form and position(FIRST, said).bank_holds_a_form
    assert not position(said, sent(B, seq=3)).bank_holds_a_form


def test_a_void_form_is_news_until_something_else_leaves():
    void = form(A, void=True)
    assert position(FIRST, void, form(B, seq=6, fate=Fate.PREPARED)).has_void_form
    assert not position(void, sent(B, seq=6)).has_void_form
    assert not position(form(A)).has_void_form and not position(FIRST).has_void_form


@pytest.mark.parametrize(
    ("held", "may"),
    [
        (position(), False),
        (position(unanswered()), False),
        (position(FIRST), True),
        (position(unanswered(A)), True),
        (position(restored_at=1), True),
    ],
)
def test_no_bids_are_held_only_on_evidence(held, may):
    assert held.may_hold_bids is may


def test_bids_count_as_sent_until_the_bank_says_that_it_holds_others():
    assert position(FIRST, sent(seq=2)).was_last_sent(bids(A))
    assert position(FIRST, form(B, **SENT)).was_last_sent(bids(B))
    assert not position(FIRST).was_last_sent(bids(B))
    assert not position(unanswered(B), evidence=told(A)).was_last_sent(bids(B))
    assert position(returned(B, seq=10), evidence=told(A)).was_last_sent(bids(B))


def test_a_stamp_follows_every_one_that_the_bank_may_hold():
    assert position().next_stamp(at(0.5)) == NOW
    assert position(unanswered(A)).next_stamp(NOW) == at(3)
    assert position(returned(A)).next_stamp(NOW) == NOW
    assert position(cancelled_with=(FIRST,)).next_stamp(NOW) == at(2)
    tomorrow = frozenset({TODAY + timedelta(1)})
    assert position(unanswered(A), days=tomorrow).next_stamp(NOW) == NOW
    assert position(FIRST, days=tomorrow).next_stamp(NOW) == at(2)


@pytest.mark.parametrize(
    ("left", "more", "state"),
    [
        ([], {}, State.NO_BID),
        ([FIRST], {}, State.ACKNOWLEDGED),
        ([FIRST, sent(seq=2)], {}, State.WITHDRAWN),
        ([FIRST, returned(B)], {}, State.RETURNED),
        ([unanswered(A, sent_at=at(-99)), unanswered(A, sent_at=at(-10))], {}, State.SENT),
        ([unanswered(A, sent_at=at(-11))], {}, State.OUTCOME_UNKNOWN),
        ([unanswered(A, sent_at=at(11))], {}, State.OUTCOME_UNKNOWN),
        ([FIRST], {"restored_at": 2}, State.OUTCOME_UNKNOWN),
        ([form(A, **SENT)], {}, State.FORM_SENT),
        ([form(A)], {}, State.FORM_STANDS),
        ([FIRST], {"cancelled": True}, State.CANCELLED),
        ([FIRST], {"result": result(1)}, State.ALLOTTED),
        ([FIRST], {"result": result(0)}, State.NOT_ALLOTTED),
    ],
)
def test_a_lines_state(left, more, state):
    assert dossier(UNIFORM, *left, **more).state(NOW, 10) is state


def test_a_line_is_open_until_its_cut_off_its_result_or_its_cancellation():
    line = dossier(UNIFORM, FIRST)
    assert line.state(at(3599.5), 10, unsent_draft=True) is State.DRAFT
    assert line.state(at(3600), 10) is State.CLOSED
    for ended in (replace(line, cancelled=True), replace(line, result=result(0)), Dossier(id="")):
        assert not ended.is_open(NOW)


def test_nothing_stands_in_a_cancelled_auction():
    line = dossier(UNIFORM, FIRST, unanswered(B), cancelled=True)
    assert (line.standing, line.possible, line.known) == ((), ((),), True)


def test_made_forms_and_tender_bids_that_were_read_out_count_until_the_line_closes():
    call = Consent(official="", at=NOW, destination="", bids_read_out=bids(A), awaits_form=True)
    line = dossier(LENDING, form(B, fate=Fate.PREPARED), consent=call)
    assert line.at(NOW).on_their_way == (bids(B), bids(A)) and line.read_out_without_form == bids(A)
    cancelled = replace(line, cancelled=True)
    for ended in (line.at(LENDING.cutoff), cancelled, replace(line, result=result(0))):
        assert ended.on_their_way == ()
    assert cancelled.read_out_without_form == ()
    assert dossier(LENDING, form(A, fate=Fate.PREPARED), consent=call).read_out_without_form == ()
    assert dossier(UNIFORM, consent=call).read_out == ()
    assert dossier(LENDING, consent=replace(call, awaits_form=False)).read_out == ()


def test_a_decision_holds_until_something_leaves_or_the_terms_change():
    seen = dossier(UNIFORM, unanswered(A, seq=1))
    assert dossier(UNIFORM, FIRST, form(B, fate=Fate.PREPARED)).looks_like(seen)
    assert not dossier(UNIFORM, FIRST, form(B)).looks_like(seen)
    assert not dossier(UNIFORM, FIRST, unanswered(B)).looks_like(seen)


def test_any_one_of_a_returns_reasons_tells_whether_a_copy_may_have_been_taken():
    def may_have_arrived(*hints):
        faults = tuple(returned(**hint).faults[0] for hint in hints)
        return replace(returned(A), faults=faults).may_have_arrived

    assert may_have_arrived({"hints_at_other_bids": True}, {})
    assert not may_have_arrived({"hints_at_other_bids": True}, {"is_inherent": True})


def test_only_a_message_that_left_and_came_back_is_returned():
    back, kept = returned(B), sent(C, seq=3, delivery=Delivery.NOT_SENT)
    assert position(back, kept).returned is back and position(unanswered(A)).returned is None


def test_a_form_is_made_until_it_is_sent_or_discarded():
    made = form(A, fate=Fate.PREPARED)
    assert position(made, form(B, **SENT), form(C, fate=Fate.NOT_SENT)).made_forms == (made,)


@pytest.mark.parametrize(
    ("left", "seq", "pending"),
    [([FIRST, unanswered(C)], 2, None), ([sent(A, answer_seq=10), unanswered(C)], 9, bids(C))],
)
def test_the_banks_word_covers_silence_before_it_unless_an_answer_came_later(left, seq, pending):
    assert position(*left, evidence=told(A, seq=seq)).pending == pending
