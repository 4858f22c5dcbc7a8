"""Where an alarm's button leads."""

from functools import partial
from typing import TYPE_CHECKING, cast

from desk.domain.core.language import tr
from desk.ui.admin.carry_over_dialog import CarryOverDialog
from desk.ui.bidding.approval import ApprovalDialog
from desk.ui.kit.backend import Backend
from desk.ui.kit.dialogs import ask
from desk.ui.rounds.round_page import RoundPage
from desk.ui.shell.auctions_page import AuctionsPage
from desk.ui.shell.pages import Pages
from desk.workflows.bidding import approvals
from desk.workflows.watching.alarms import Alarm, Remedy

if TYPE_CHECKING:
    from desk.ui.orders.orders_page import OrdersPage


def remedy(
    alarm: Alarm, backend: Backend, pages: Pages, auctions: AuctionsPage, round_page: RoundPage
) -> None:
    if alarm.remedy is Remedy.SHOW_ORDERS:
        cast("OrdersPage", pages.show_page("orders")).choose(alarm.auction or "")
        return
    cards = round_page.lines.cards if round_page.isVisible() else {}
    if alarm.remedy is Remedy.RECOVER and cards and (not alarm.auction or alarm.auction in cards):
        round_page.recover()
        return
    if alarm.auction:
        pages.show_page("auctions")
        auctions.board.choose(alarm.auction)
    match alarm.remedy:
        case Remedy.RECOVER:
            pages.show_page("auctions")
            auctions.recover()
        case Remedy.APPROVE if (dossier := auctions.ticket.dossier).request:
            ApprovalDialog(pages, backend, dossier).open()
        case Remedy.REVIEW_OVERRIDE:
            _review_override(pages, backend)
        case Remedy.RECORD_OUTCOME:
            auctions.ticket.record_outcome()
        case Remedy.CARRY_OVER if left := backend.health.left_behind:
            CarryOverDialog(pages, backend, left).open()
        case Remedy.SHOW_CONTRACTS:
            pages.show_page("contracts")
        case Remedy.SHOW_KEYS:
            pages.show_page("keys")
        case Remedy.SHOW_JOURNAL:
            pages.show_page("journal")


def _review_override(pages: Pages, backend: Backend) -> None:
    for event in backend.overview.overrides[-1:]:
        question = "\n".join(approvals.override_lines(event))
        job = partial(approvals.review_override, override=event)
        ask(pages, question, tr("Mark as reviewed"), partial(backend.run, pages, job))
