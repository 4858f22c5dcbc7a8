"""Bringing in the users and limits that a change of environment left behind."""

from PySide6.QtWidgets import QWidget

from desk.domain.core.language import tr
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import Field, FieldForm, Kind
from desk.ui.kit.widgets import button, label
from desk.workflows.admin import carry_over
from desk.workflows.admin.left_behind import LeftBehind


class CarryOverDialog(Dialog):
    def __init__(self, parent: QWidget, backend: Backend, found: LeftBehind) -> None:
        super().__init__(parent, backend, tr("Carry over users and limits"))
        self._source = found.source.environment
        self.form = FieldForm(
            [
                Field("name", tr("Administrator of {there}", there=self._source.label)),
                Field("passphrase", tr("Passphrase"), Kind.SECRET),
            ]
        )
        self.carry = button(tr("Carry over"), self._carry, primary=True)
        self.carry.setDefault(True)
        self.lay_out(label(carry_over.plan_text(found), wrap=True), self.form, actions=[self.carry])
        self.form.setVisible(bool(found.source.policy.people))

    def _carry(self) -> None:
        values, source = self.form.values(), self._source
        self.form.set_values({"passphrase": ""})
        self.attempt(
            lambda desk: carry_over.carry_over(desk, carry_over.find(desk, source), **values),
            lane=Lane.SLOW,
        )
