"""Signing in, a forgotten passphrase, the database's password, and the desk's list of users."""

from PySide6.QtWidgets import QWidget

from desk.domain.admin.people import Person, Role
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import Field, FieldForm, Kind
from desk.ui.kit.table import Column, Table
from desk.ui.kit.widgets import STRETCH, button, column, holding, label, row, say
from desk.workflows.admin import people
from desk.workflows.admin.database_password import enter_password
from desk.workflows.core.desk import Desk


def _new_passphrase_fields(hint: str = "") -> list[Field]:
    return [
        Field("new", tr("New passphrase"), Kind.SECRET, hint),
        Field("again", tr("The same again"), Kind.SECRET),
    ]


def _new_passphrase(form: FieldForm) -> str:
    values = form.values()
    if values["new"] != values["again"]:
        raise Refused(tr("The two entries differ."))
    return str(values["new"])


class SignInDialog(Dialog):
    def __init__(self, parent: QWidget, backend: Backend, reason: str = "") -> None:
        super().__init__(parent, backend, tr("Sign in"), width=460)
        self.form = FieldForm(
            [
                Field("name", tr("Name")),
                Field("passphrase", tr("Passphrase"), Kind.SECRET),
                Field("changing", tr("Change my passphrase"), Kind.CHECK),
                *_new_passphrase_fields(),
            ]
        )
        self.enter = button(tr("Sign in"), lambda: self.guarded(self._sign_in), primary=True)
        self.enter.setDefault(True)
        said = [label(reason, wrap=True)] if reason else []
        self.forgotten = button(tr("Forgotten…"), lambda: ResetDialog(self, backend).open())
        self.lay_out(*said, self.form, actions=[self.forgotten, self.enter])
        self.form.edited.connect(self._adapt)
        self._adapt()

    def _adapt(self) -> None:
        for key in ("new", "again"):
            self.form.show_field(key, self.form.values()["changing"])

    def _sign_in(self) -> None:
        values = self.form.values()
        new = _new_passphrase(self.form) if values["changing"] else None
        self.form.set_values({"passphrase": ""})

        def job(desk: Desk) -> None:
            if new is not None:
                people.change_passphrase(desk, values["name"], values["passphrase"], new)
            people.sign_in(desk, values["name"], new or values["passphrase"])

        self.attempt(job, lane=Lane.DRAFTS)  # after any draft of the last user's


class ResetDialog(Dialog):
    def __init__(self, parent: QWidget, backend: Backend) -> None:
        super().__init__(parent, backend, tr("Forgotten passphrase"))
        about = tr(
            "An administrator can give anyone a new passphrase, under People. If no administrator"
            " can sign in, two other users can let one choose a new passphrase here. That is"
            " recorded, and an alarm tells every seat."
        )
        self.form = FieldForm(
            [
                Field("name", tr("Administrator's name")),
                *_new_passphrase_fields(),
                Field("first", tr("First colleague")),
                Field("first_passphrase", tr("Passphrase"), Kind.SECRET),
                Field("second", tr("Second colleague")),
                Field("second_passphrase", tr("Passphrase"), Kind.SECRET),
            ]
        )
        self.reset = button(tr("Reset it"), lambda: self.guarded(self._reset), primary=True)
        self.reset.setDefault(True)
        self.lay_out(label(about, wrap=True), self.form, actions=[self.reset])

    def _reset(self) -> None:
        values, new = self.form.values(), _new_passphrase(self.form)
        first, second = ((values[key], values[f"{key}_passphrase"]) for key in ("first", "second"))
        self.form.set_values({"first_passphrase": "", "second_passphrase": ""})
        self.attempt(
            lambda desk: people.reset_administrator(desk, values["name"], new, first, second),
            lane=Lane.SLOW,
        )


class DatabasePasswordDialog(Dialog):
    def __init__(self, parent: QWidget, backend: Backend) -> None:
        super().__init__(parent, backend, tr("Shared journal"), width=460)
        self.form = FieldForm([Field("password", tr("Database password"), Kind.SECRET)])
        self.enter = button(tr("Connect"), self._connect, primary=True)
        self.enter.setDefault(True)
        reason = label(backend.health.journal or "", wrap=True)
        self.lay_out(reason, self.form, actions=[self.enter])
        backend.changed.connect(self._close_if_needless)

    def _close_if_needless(self) -> None:
        """Closes the dialog if the journal has opened meanwhile, unless someone is typing."""
        if not (self.backend.health.journal or self.busy or self.form.values()["password"]):
            self.accept()

    def _connect(self) -> None:
        password = self.form.values()["password"]
        self.form.set_values({"password": ""})
        self.attempt(lambda desk: enter_password(desk, password), lane=Lane.SLOW)


class PeopleDialog(Dialog):
    def __init__(self, parent: QWidget, backend: Backend) -> None:
        super().__init__(parent, backend, tr("People"), width=880)
        columns: list[Column[Person]] = [
            Column(tr("Name"), lambda person: person.name),
            Column(
                tr("Roles"),
                lambda p: ", ".join(r.label for r in Role if r in p.roles),
                stretch=True,
            ),
        ]
        empty = tr("With no users, nobody signs in. The first user must be an administrator.")
        self.table = Table(tr("People"), columns, empty)
        roles = [Field(role.value, role.label, Kind.CHECK) for role in Role]
        self.form = FieldForm(
            [Field("name", tr("Name")), *roles, *_new_passphrase_fields(tr("unchanged"))]
        )
        self.new = button(tr("New user"), self.table.clearSelection)
        self.save = button(tr("Save"), lambda: self.guarded(self._save), primary=True)
        self.cancel.setText(tr("Close"))
        about = label(tr("A user with no role can no longer sign in."), muted=True, wrap=True)
        self.advice = label(wrap=True)
        side = holding(column(self.form, about, STRETCH))
        side.setFixedWidth(380)
        self.lay_out(row(self.table, side, spacing=14), self.advice, actions=[self.new, self.save])
        self.table.chosen.connect(self._fill)
        backend.changed.connect(self._list)
        self._list()
        self._fill()

    def _list(self) -> None:
        users = self.backend.overview.policy.people
        self.table.show_items(users, key=lambda person: person.name)
        say(self.advice, Tone.CAUTION, people.administrator_advice(users) or "")

    def _fill(self) -> None:
        person, is_first = self.table.current, not self.table.items
        roles = person.roles if person else {Role.ADMINISTRATOR if is_first else Role.TRADER}
        values = {"name": person.name if person else "", "new": "", "again": ""}
        self.form.set_values(values | {role.value: role in roles for role in Role})
        self.form.editors["name"].setReadOnly(person is not None)
        self.form.editors["new"].setPlaceholderText(tr("unchanged") if person else "")

    def _save(self) -> None:
        values, passphrase = self.form.values(), _new_passphrase(self.form)
        if self.table.current is None and self.backend.overview.policy.person(values["name"]):
            raise Refused(tr("That user exists. Choose them in the list to change them."))
        roles = {role for role in Role if values[role]}
        self.attempt(
            lambda desk: people.save_person(desk, values["name"], roles, passphrase),
            lambda _: self.form.set_values(
                {"new": "", "again": ""} | ({} if self.table.current else {"name": ""})
            ),
            Lane.SLOW,
        )
