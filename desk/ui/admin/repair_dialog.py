"""The one step that gets a desk going again on a journal that has lost events."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from desk.domain.admin.people import Role
from desk.domain.core.language import tr
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import Field, FieldForm, Kind
from desk.ui.kit.widgets import button, label
from desk.workflows.admin import people, repairing
from desk.workflows.core.desk import Desk


class RepairDialog(Dialog):
    """Offers the repair. An administrator can authorise it while the trader stays signed in."""

    def __init__(self, parent: QWidget, backend: Backend) -> None:
        super().__init__(parent, backend, tr("Repair the journal"), width=640)
        desk, policy = backend.desk, backend.overview.policy
        self.said = label(wrap=True)
        self.form = FieldForm(
            [
                Field("name", tr("Administrator")),
                Field("passphrase", tr("Passphrase"), Kind.SECRET),
            ]
        )
        self.repair = button(tr("Repair"), self._repair, primary=True)
        self.lay_out(self.said, self.form, actions=[self.repair])
        self.enter_presses(self.repair)
        is_administrator = desk.signed_in and policy.grants(desk.user, Role.ADMINISTRATOR)
        self._asks_who = bool(policy.people) and not is_administrator
        self.form.setVisible(self._asks_who)
        self.attempt(repairing.plan_text, self._say, Lane.SLOW)

    def _repair(self) -> None:
        if self.busy:
            return
        values = self.form.values()
        self.form.set_values({"passphrase": ""})

        def job(desk: Desk) -> str:
            if self._asks_who:
                person = people.authenticate(desk, values["name"], values["passphrase"])
                desk = replace(desk, user=person.name, signed_in=True)
            return repairing.repaired_text(repairing.repair(desk))

        self.attempt(job, self._finish, Lane.SLOW)

    def _finish(self, text: str) -> None:
        self.form.hide()
        self.repair.hide()
        self.cancel.setText(tr("Close"))
        self.cancel.setFocus()
        self._say(f"{tr('The journal is in use again.')}\n\n{text}")

    def _say(self, text: str) -> None:
        self.said.setText(text)
        self.resize(self.width(), self.heightForWidth(self.width()))
