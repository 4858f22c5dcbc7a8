"""Entering a key: two custodians in turn, neither seeing the other's part."""

from PySide6.QtWidgets import QWidget

from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.gateway.keys import KeyKind, check_value
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import Field, FieldForm, Kind
from desk.ui.kit.widgets import button, label
from desk.workflows.admin import keys


class KeyEntryDialog(Dialog):
    def __init__(self, parent: QWidget, backend: Backend, kind: KeyKind, *, is_new: bool) -> None:
        super().__init__(parent, backend, kind.label)
        self._kind, self._is_new = kind, is_new
        self._parts: list[keys.KeyPart] = []
        self._heading = label(size=16, bold=True)
        self.form = FieldForm(
            [
                Field("custodian", tr("Custodian")),
                Field("secret", tr("Key part"), Kind.SECRET),
                Field("again", tr("Key part, again"), Kind.SECRET),
            ]
        )
        self.check = label(muted=True)
        self.next = button(tr("Next"), self._take_part, primary=True)
        self.next.setDefault(True)
        self.lay_out(self._heading, self.form, self.check, actions=[self.next])
        self.form.edited.connect(self._show_check_value)
        self._begin_part()

    def _begin_part(self) -> None:
        number = len(self._parts) + 1
        self._heading.setText(tr("{key}, part {number} of 2", key=self._kind.label, number=number))
        self.form.set_values({"custodian": "", "secret": "", "again": ""})
        self.form.editors["custodian"].setFocus()
        self.complain("")
        self._show_check_value()

    def _show_check_value(self) -> None:
        # Shown only for a finished part: one value per keystroke would give the part away.
        values = self.form.values()
        agreed = values["secret"] and values["secret"] == values["again"]
        value = check_value(values["secret"]) if agreed else "-"
        self.check.setText(tr("Check value: {value}", value=value))

    def _take_part(self) -> None:
        values = self.form.values()
        part = keys.KeyPart(values["custodian"], values["secret"])
        try:
            keys.check_part(part, self._parts)
            if values["secret"] != values["again"]:
                raise Refused(tr("The two entries differ."))
        except Refused as error:
            self.complain(str(error))
            return
        if self._parts:
            first, kind, is_new = self._parts[0], self._kind, self._is_new
            self.attempt(
                lambda desk: keys.enter_key(desk, kind, first, part, is_new=is_new), lane=Lane.SLOW
            )
        else:
            self._parts.append(part)
            self.next.setText(tr("Store the key"))
            self._begin_part()
