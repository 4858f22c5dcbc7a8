"""Which auctions, contracts and reference levels the guards are given."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

from desk.domain.book.dossier import Dossier
from desk.journal.records import Action
from desk.settings.sections import DeskLimits
from desk.workflows.bidding import news_feed, send_checks
from desk.workflows.bidding.desk_guards import (
    Guard,
    _candidates,
    best_guard,
    guard_over,
    with_reference_levels,
    with_waiting,
)
from tests.orders.allotted import enter
from tests.orders.books import order
from tests.support.facts import (
    BOT,
    LENDING,
    NOW,
    SUPPLEMENTARY,
    UNIFORM,
    dossier,
    result,
    sent,
    with_security,
)
from tests.support.recovery import HAND_BTP
from tests.support.samples import BTP, TENDER

D = Decimal


def later(terms, days, **more):
    return dossier(replace(terms, id=f"{terms.id}0", cutoff=terms.cutoff + timedelta(days)), **more)


def counted(desk, *lines, **limits):
    with desk.view() as view:
        return guard_over(desk, view, lines, DeskLimits(**limits))


def test_the_days_other_auctions_are_read_for_any_limit_that_needs_them(bank):
    bank.deliver("6X0-btp")
    lines = later(UNIFORM, 0), later(UNIFORM, 1), Dossier(id="unknown")
    for limit in ("day_warning", "day_ceiling", "approval_above"):
        assert BTP in counted(bank.desk, *lines, **{limit: 1}).dossiers
    extended = later(UNIFORM, 1, announced_cutoff=UNIFORM.cutoff)
    assert BTP in counted(bank.desk, extended, day_ceiling=1).dossiers
    assert BTP in counted(bank.desk, lines[2], day_ceiling=1).dossiers


def test_a_tender_is_judged_with_earlier_tenders_and_their_contracts(bank):
    bank.deliver("6G0-collection", "6G7", "6X0-btp")
    guard = counted(bank.desk, later(UNIFORM, 1), later(LENDING, 1), optes_debit_cap=1)
    assert list(guard.dossiers) == [TENDER] and len(guard.contracts) == 1


def levels(desk, *lines):
    with desk.view() as view:
        guard = with_reference_levels(desk, view, Guard(DeskLimits(), {}, {}), lines)
    return [guard.references.get(one.id, [None])[0] for one in lines], guard.replaced


def test_the_reference_is_the_one_typed_or_else_the_securitys_last_result(bank):
    bank.deliver("6X0-btp", "6X3-btp", "6X0-buyback")
    first, second = later(UNIFORM, 1), dossier(replace(UNIFORM, id="second"))
    assert levels(bank.desk, first, second) == ([D("96.48")] * 2, {})
    typed = replace(first, reference=D(99), earlier_references=(None,))
    assert levels(bank.desk, typed) == ([99], {first.id: D("96.48")})
    assert levels(bank.desk, replace(typed, earlier_references=(D(97),)))[1] == {first.id: 97}
    on_yield = dossier(replace(UNIFORM, id="on yield", quote_kind=BOT.quote_kind))
    another = dossier(with_security(replace(UNIFORM, id="another"), isin="XX"))
    without = [another, on_yield, dossier(UNIFORM), dossier(SUPPLEMENTARY), dossier(LENDING)]
    without += [Dossier(id="unknown"), replace(second, result=result(0))]
    assert levels(bank.desk, *without) == ([None] * 7, {})
    alone = replace(another, reference=D(99), earlier_references=(None,))
    assert levels(bank.desk, alone) == ([99], {})


def test_a_void_auction_gives_no_reference_and_a_rehearsal_has_its_own(rehearsal, bank):
    void = dossier(UNIFORM, result=result(0, level="98", total_allotted=0))
    assert not list(_candidates(bank.desk, later(UNIFORM, 1), [void]))
    assert levels(rehearsal, dossier(UNIFORM))[0] != [None]


def test_a_review_is_given_the_lines_orders(bank):
    bank.deliver("6X0-btp")
    enter(bank.desk, order("A", "96.5", 1_000_000))
    assert len(best_guard(bank.desk, bank.dossier(BTP), DeskLimits()).orders[BTP].orders) == 1


def test_a_review_warns_that_the_bank_has_turned_us_away(bank):
    bank.deliver("6X0-btp")
    bank.submit(BTP, "96.5 5m")
    bank.deliver(bank.returned("040 - 300"))
    with bank.desk.view() as view:
        assert [one.rule for one in send_checks.refusal_warnings(view, UNIFORM)] == ["admission"]


def test_a_review_notes_a_missing_reference_and_a_stamp_that_runs_ahead():
    assert list(send_checks.reference_notes(UNIFORM, None))
    assert not list(send_checks.reference_notes(SUPPLEMENTARY, None))
    ahead = [dossier(UNIFORM, sent("98 1", seq=seconds)) for seconds in (1, 2)]
    assert [len(list(send_checks.stamp_notes(one, NOW))) for one in ahead] == [0, 1]


def test_a_released_program_can_fold_in_terms_that_wait(bank):
    name = news_feed.enter_terms(bank.desk, HAND_BTP)
    with bank.desk.view() as view:
        waiting = view.history(name)
    other = waiting[0]._replace(subject="other", action=Action.BUYBACK_PRICE_ENTERED)
    bank.desk.book.forget()
    assert list(with_waiting(bank.desk, {}, [*waiting, other])) == [name]
    held = {BTP: dossier(UNIFORM, aliases=(name,))}
    assert list(with_waiting(bank.desk, held, waiting)) == [BTP]
    assert with_waiting(bank.desk, held, []) == held
