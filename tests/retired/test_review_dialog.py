from desk.ui.bidding.review_dialog import ReviewDialog

from desk.workflows.bidding import bid
from tests.support.samples import BTP, rows
from tests.support.samples import bid as a_bid


def test_the_released_dialog_sends_an_application_and_a_withdrawal(bank, sit_at):
    bank.deliver("6X0-btp")
    trader = sit_at(bank.desk)

    def send(review):
        dialog = ReviewDialog(trader.window, trader.window.backend, review)
        dialog.open()
        trader.click(dialog.send)
        trader.no_dialog()
        bank.deliver(bank.acknowledgement())
        return bank.dossier(BTP).standing

    assert send(bid.review(bank.desk, BTP, rows("96,52 50m"))) == (a_bid("96.52", 50_000_000),)
    assert send(bid.review_withdrawal(bank.desk, BTP)) == ()
