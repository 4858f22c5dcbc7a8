import pytest
from PySide6.QtCore import Qt

from desk.settings import languages
from desk.ui.recovering.form_step import FormStep
from desk.ui.recovering.recovery_guide import RecoveryGuide
from desk.ui.recovering.send_step import SendStep
from desk.ui.recovering.sign_step import SignStep
from desk.workflows.recovering.telephone import script
from tests.support.recovery import BANK_ADDRESS, PASSPHRASE
from tests.support.samples import BTP, auction


@pytest.mark.parametrize(
    ("sample", "english", "italian"),
    [
        ("6X0-btp", "We buy BTP 4,00% 01/10/2036 (IT0005729931)", "Acquistiamo BTP"),
        ("6X0-supplementary", "we buy", "acquistiamo"),
        ("6X0-buyback", "we sell", "riacquisto vendiamo"),
        ("6X0-exchange", "we buy", "concambio acquistiamo"),
        ("6G0-collection", "we lend", "prestiamo al Tesoro"),
        ("6G0-investment", "we borrow", "prendiamo a prestito"),
    ],
)
def test_the_script_speaks_to_the_bank_in_our_voice(bank, sample, english, italian):
    settings, auctions = bank.desk.settings, [auction(sample)]
    said = script(settings, auctions)
    assert said.startswith(f"This is {settings.dealer.name}, ABI code 09999: we cannot send")
    assert english in said
    assert ("by fax" in said) == ("These are our bids" in said) == sample.startswith("6G")
    languages.use("it")
    said = script(settings, auctions)
    assert said.startswith(f"Qui {settings.dealer.name}, codice ABI 09999: non riusciamo a inviare")
    assert italian in said


def test_enter_leads_from_the_call_to_a_signed_form_and_sends_nothing(equipped, sit_at, mailbox):
    equipped.deliver("6X0-btp")
    trader = sit_at(equipped.reopen({"dealer.phone": "02 0000 0000"}))
    trader.choose(BTP)
    trader.enter("96,52 50m")
    trader.click(trader.ticket.bids.recovery)
    guide = trader.dialog(RecoveryGuide)

    def enter(text=""):
        trader.qtbot.keyClicks(guide.focusWidget(), text)
        trader.qtbot.keyClick(guide.focusWidget(), Qt.Key.Key_Return)

    enter("Funzionario")
    enter(BANK_ADDRESS)
    trader.until(lambda: isinstance(guide.step, FormStep))
    enter()
    trader.until(lambda: isinstance(guide.step, SignStep) and guide.step.keys.keys)
    enter()
    assert not guide.busy  # an empty PIN would cost a try
    enter(PASSPHRASE)
    trader.until(lambda: isinstance(guide.step, SendStep))
    enter()
    assert not guide.busy
    assert mailbox.mails == []
    trader.until(guide.step.password.isVisible)
    trader.type(guide.step.password, mailbox.PASSWORD)
    trader.qtbot.keyClick(guide, Qt.Key.Key_Return, Qt.KeyboardModifier.ControlModifier)
    trader.until(lambda: mailbox.mails)
