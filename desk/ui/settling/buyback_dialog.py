"""Entering or correcting the buyback prices of an exchange."""

from PySide6.QtWidgets import QWidget

from desk.domain.book.dossier import Dossier
from desk.domain.core.language import tr
from desk.domain.core.money import show_quote
from desk.domain.settling.exchange_checks import purchase_legs
from desk.ui.kit.backend import Backend
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import Field, FieldForm
from desk.ui.kit.widgets import button, label
from desk.workflows.core.desk import Desk
from desk.workflows.settling.buyback_prices import enter_buyback_price, rehearsal_price


class BuybackDialog(Dialog):
    def __init__(self, parent: QWidget, backend: Backend, dossier: Dossier) -> None:
        super().__init__(parent, backend, tr("Buyback price"))
        self._auction_id = dossier.id
        self._entered = {isin: show_quote(price) for isin, price in dossier.buyback_prices}
        fields = [Field(x.isin, x.isin, hint=self._hint(x.isin)) for x in purchase_legs(dossier)]
        self.form = FieldForm(fields, self._entered)
        self.save = button(tr("Save"), self._save, primary=True)
        advice = tr(
            "Enter each clean price as the news feed gives it. An empty field removes the price."
        )
        title = label(dossier.title, size=18, bold=True)
        self.lay_out(title, label(advice, wrap=True), self.form, actions=[self.save])

    def _hint(self, isin: str) -> str:
        price = rehearsal_price(self.backend.desk, isin)
        return tr("in this rehearsal, {price}", price=show_quote(price)) if price else ""

    def _save(self) -> None:
        typed = self.form.values()

        def enter(desk: Desk) -> None:
            for isin, text in typed.items():
                if text != self._entered.get(isin, ""):
                    enter_buyback_price(desk, self._auction_id, isin, text)
                    self._entered[isin] = text

        self.attempt(enter)
