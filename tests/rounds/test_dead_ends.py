"""Wherever a trader is stopped, the desk says why and how to go on."""

import shutil

import pytest

from desk.domain.core.errors import Refused
from desk.retired.round_guide import RoundGuide, open_round_recovery
from desk.ui.recovering.form_step import FormStep
from desk.ui.recovering.recovery_guide import RecoveryGuide
from desk.ui.recovering.sign_step import SignStep
from desk.ui.rounds.round_review import RoundReviewDialog
from desk.workflows.paperwork import letters
from desk.workflows.recovering.recovery import review_form
from forms.examples import example
from tests.support.recovery import BANK_ADDRESS
from tests.support.round_screen import ISINS, LINES, announcement, cards_of, copy, sheet
from tests.support.samples import rows
from tests.support.window import advance


@pytest.mark.parametrize("whole_round", [False, True])
def test_a_forms_warnings_are_accepted_by_keyboard(equipped, sit_at, whole_round):
    equipped.deliver(announcement(0))
    desk = equipped.reopen({"dealer.phone": "02 0000 0000"})
    trader, typed = sit_at(desk), rows("100,04 500m")
    window = trader.window
    trader.until(lambda: window.backend.overview.dossiers)
    if whole_round:
        open_round_recovery(window, window.backend, {LINES[0]: typed})
    else:
        RecoveryGuide(window, window.backend, review_form(desk, LINES[0], typed)).open()
    guide = trader.dialog(RoundGuide if whole_round else RecoveryGuide)
    guide.activateWindow()
    trader.until(guide.isActiveWindow)
    trader.fill(guide.step.form, {"official": "Funzionario", "destination": BANK_ADDRESS})
    advance(trader, guide, FormStep)
    boxes = guide.step.warnings.boxes
    said = " ".join(box.accessibleDescription() for box in boxes)
    assert "With 2,000,000,000 on offer, our total of 500,000,000 is over 20% of it." in said
    for key in ("Return", "Ctrl+Return"):
        guide.complain("")
        trader.press(key)
        assert "accept each warning" in guide.problem.text()
    for box in boxes:
        assert box.hasFocus()
        trader.press("Space")
    trader.press("Return")
    trader.until(lambda: isinstance(guide.step, SignStep))


def test_a_round_that_meets_a_dead_link_leads_to_recovery(equipped, sit_at):
    equipped.deliver(announcement(0), announcement(1))
    trader = sit_at(equipped.desk)
    trader.window.pages.show_page("round")
    cards = cards_of(trader, 2)
    copy(sheet(2))
    trader.press("Ctrl+V")
    trader.until(lambda: all(any(row.amount for row in one.ladder.typed()) for one in cards))
    trader.press("Ctrl+Return")
    review = trader.dialog(RoundReviewDialog)
    trader.until(review.isActiveWindow)
    shutil.rmtree(equipped.outbox)
    trader.press(*["Space"] * len(review.warnings.boxes), "Ctrl+S")
    trader.until(review.recovery.isVisible)
    assert "Nothing was sent." in review.problem.text()
    trader.press("Ctrl+R")
    assert trader.dialog(RecoveryGuide).isVisible()


@pytest.mark.usefixtures("at_the_tests_time")
def test_submit_all_tells_only_of_the_rounds_in_its_table(bank, astadesk, tmp_path):
    later = announcement(2, "EMP  /005/20261030/1100/20261103")
    bank.deliver(announcement(0), announcement(1), later)
    (table := tmp_path / "bids.csv").write_text(f"isin,quote,amount\n{ISINS[0]},100.04,30000000")
    said = astadesk("submit-all", table, "--yes").err.splitlines()
    (left,) = (line for line in said if "has no bids" in line)
    assert "2032" in left


def test_a_form_from_a_file_counts_with_the_rest_of_its_round(bank):
    bank.deliver(announcement(0), announcement(1))
    bank.place(LINES[0], "100,04 80m")
    desk = bank.reopen({"limits.approval_above": 100_000_000})

    def fill(amount):
        ours = {"isin": ISINS[1], "dealer_abi": desk.settings.dealer.abi}
        values = example("securities-8").model_dump() | ours
        bids = [{"quote": "100.04", "amount": amount}]
        return letters.fill(desk, "securities-8", values | {"bids": bids})[1]

    assert fill(20_000_000).data
    with pytest.raises(Refused, match=r"second person.*round comes to € 110,000,000"):
        fill(30_000_000)
