"""What each guide tells its reader to do, done in the real window and photographed."""

from desk.domain.core.auction import Operation, is_tender
from desk.domain.core.language import language
from desk.domain.core.money import cents
from desk.simulator.market import market_level
from desk.ui.admin.key_tests import KeyTestDialog
from desk.ui.recovering.form_step import FormStep
from desk.ui.recovering.recovery_guide import RecoveryGuide
from desk.ui.recovering.sign_step import SignStep
from desk.ui.rounds.round_review import RoundReviewDialog
from desk.ui.settings.settings_dialog import SettingsDialog
from desk.workflows.admin import configure
from desk.workflows.rehearsing import drills
from tests.support.orders_screen import back_to, orders_page
from tests.support.round_screen import cards_of, copy
from tests.support.window import advance

_HANDED_OVER = {
    "limits.auction_ceiling": 500_000_000,
    "recovery.securities_phones": "06 0000 0001",
    "recovery.optes_phones": "06 0000 0002",
    "signers": [{"name": "Nome Cognome", "securities": True, "optes": True}],
}


def installation(studio):
    with studio.seat("installed") as trader:
        cards_of(trader)
        _set_up(studio, trader)
    with studio.seat("installed", "auctions") as trader:
        bank = drills.SpoolBank(trader.window.backend.desk)

        def answered(condition):
            trader.until(lambda: bank.turn() is not None and condition())

        answered(lambda: len(_dossiers(trader)) > 20)
        trader.click(trader.window.header.key_test)
        dialog = trader.dialog(KeyTestDialog)
        trader.click(dialog.both)
        answered(lambda: sum(bool(t.passed_at) for t in _overview(trader).keys.tests) == 2)
        studio.take("key-test", dialog)
        dialog.reject()
        back_to(trader)

        auction = _first(trader, lambda one: one.security and one.security.kind == "BOT")
        trader.choose(auction.id)
        trader.enter(f"{_typed(market_level(auction))} 5m")
        trader.send()
        answered(lambda: trader.ticket.dossier.standing)
        studio.take("acknowledged", trader.window)
        desk = trader.window.backend.desk
        desk.home.save_settings(configure.with_changes(desk.settings, _HANDED_OVER))
    with studio.seat("installed", "auctions") as trader:
        trader.until(lambda: _dossiers(trader))
        page = trader.window.pages.show_page("morning")
        trader.until(lambda: page.items)
        studio.take("morning", trader.window)


def auction_day(studio):
    with studio.seat("rehearsal") as trader:
        line = _fill_the_round(studio, trader)
        _send_the_round(studio, trader)
        tender = _bid_in_a_tender(studio, trader)
        _recover(studio, trader)
        _read_results(studio, trader, line)
        _settle(studio, trader, tender)


def _set_up(studio, trader):
    trader.click(trader.window.header.set_up)
    dialog = trader.dialog(SettingsDialog)
    trader.fill(dialog.forms[0], {"dealer.name": "Banca di Prova S.p.A.", "dealer.abi": "09998"})
    trader.click(dialog.next)
    studio.take("set-up", dialog)
    while dialog.next.isVisible():
        trader.click(dialog.next)
    trader.click(dialog.save)
    trader.no_dialog()


def _fill_the_round(studio, trader):
    """Three lines from a spreadsheet, and the first from its clients' orders."""
    first, *others = (card.dossier.auction for card in cards_of(trader))
    bids = [
        (one.security.isin, _typed(market_level(one) + ticks * one.tick), str(millions * 10**6))
        for one in others
        for ticks, millions in ((8, 30), (3, 50), (-4, 70))
    ]
    copy([("ISIN", "Price", "Amount"), *bids])
    trader.press("Ctrl+V")
    trader.until(lambda: not cards_of(trader)[-1].ladder.typed()[0].blank)
    drills.bring_orders(trader.window.backend.desk, first.id)
    trader.press("Ctrl+8")
    page = orders_page(trader, 40)
    trader.press("F9")
    trader.until(page.packing.take.isEnabled)
    studio.take("orders", trader.window)
    trader.press("Ctrl+G")
    return first


def _send_the_round(studio, trader):
    trader.press("Ctrl+Return")
    dialog = trader.dialog(RoundReviewDialog)
    studio.take("review", dialog)
    for box in dialog.warnings.boxes:
        trader.click(box)
    trader.click(dialog.send)
    back_to(trader)
    cards = list(trader.window.round.lines.cards.values())
    studio.clock.advance(1)
    trader.until(lambda: all(card.dossier.standing for card in cards))
    cards[2].ladder.cells[0].setFocus()
    trader.press("Ctrl+Up")
    studio.take("round", trader.window)
    trader.press("Ctrl+Z")


def _bid_in_a_tender(studio, trader):
    tender = _first(trader, lambda one: is_tender(one.id) and one.operation is Operation.COLLECTION)
    trader.press("Ctrl+2")
    trader.choose(tender.id)
    trader.enter(f"{_typed('1.95')} 100m", f"{_typed('1.98')} 50m")
    trader.send()
    back_to(trader)
    studio.clock.advance(1)
    trader.until(
        lambda: sum(b.amount for b in trader.ticket.dossier.standing) == cents(150 * 10**6)
    )
    studio.take("ticket", trader.window)
    return tender


def _recover(studio, trader):
    bot = _first(trader, lambda one: one.security and one.security.kind == "BOT")
    trader.choose(bot.id)
    trader.enter(f"{_typed(market_level(bot))} 50m")
    drills.switch_link(trader.window.backend.desk)
    trader.until(lambda: trader.window.backend.health.link)
    trader.click(trader.ticket.bids.recovery)
    guide = trader.dialog(RecoveryGuide)
    trader.fill(guide.step.form, {"official": "Funzionario", "destination": "aste@bank.example"})
    studio.take("recovery-call", guide)
    advance(trader, guide, FormStep)
    trader.fill(guide.step.form, {"phone": "02 0000 0000"})
    advance(trader, guide, SignStep)
    trader.until(lambda: guide.step.keys.keys and guide.step.preview.pages)
    studio.take("recovery-sign", guide)
    guide.done(0)
    back_to(trader)
    for cell in trader.grid.rungs[0].cells.values():
        trader.type(cell, "")
    drills.switch_link(trader.window.backend.desk)
    trader.until(lambda: not trader.window.backend.health.link)


def _read_results(studio, trader, line):
    trader.press("Ctrl+1")
    studio.clock.advance(15 * 60)
    cards = trader.window.round.lines.cards
    trader.until(lambda: all(_dossiers(trader)[one].result for one in cards))
    studio.take("results", trader.window)
    trader.window.pages.show_page("orders")
    trader.until(trader.window.orders.page.allocation.confirm.isVisible)
    studio.take("allocation", trader.window)
    trader.click(trader.window.orders.page.allocation.confirm)
    trader.window.pages.show_page("auctions")
    trader.choose(line.id)
    studio.take("result", trader.window)


def _settle(studio, trader, tender):
    studio.clock.advance(120)
    page = trader.window.pages.show_page("contracts")
    trader.until(lambda: page.table.items)
    page.table.selectRow(0)
    studio.take("contracts", trader.window)
    page = trader.window.pages.show_page("forms")
    trader.until(lambda: page.letter.preview.pages)
    studio.take("letters", trader.window)
    page = trader.window.pages.show_page("journal")
    trader.type(page.search, tender.id)
    trader.until(lambda: 0 < len(page.table.items) < 12)
    page.table.selectRow(0)
    studio.take("journal", trader.window)


def _overview(trader):
    return trader.window.backend.overview


def _dossiers(trader):
    return _overview(trader).dossiers


def _first(trader, wanted):
    auctions = (dossier.auction for dossier in _dossiers(trader).values())
    return min((one for one in auctions if one and wanted(one)), key=lambda one: one.cutoff)


def _typed(quote):
    return str(quote).replace(".", "," if language() == "it" else ".")
