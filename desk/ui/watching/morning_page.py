"""The morning check, on one screen."""

from functools import partial

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from desk.domain.core.auction import Agreement
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.admin.mail_login import MailLogin
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.widgets import (
    STRETCH,
    Statements,
    button,
    clear,
    column,
    holding,
    label,
    panel,
    row,
    say,
    scrolling,
)
from desk.workflows.admin import keys
from desk.workflows.core.desk import Desk
from desk.workflows.watching.morning import Item, morning_check


class MorningPage(QWidget):
    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend = backend
        self.items: list[Item] = []
        self._keys_seen = backend.overview.keys
        self.verdict = label(size=20, bold=True)
        self.passphrase = QLineEdit(echoMode=QLineEdit.EchoMode.Password)
        self.passphrase.setPlaceholderText(tr("Key file's passphrase"))
        self.passphrase.setAccessibleName(tr("Key file's passphrase"))
        self.passphrase.setFixedWidth(220)
        self.passphrase.setVisible(any(signer.p12 for signer in backend.desk.settings.signers))
        self.passphrase.returnPressed.connect(self._check)
        self.test_keys = button(tr("Test both keys"), lambda: backend.run(self, _test_keys))
        self.again = button(tr("Check again"), self._check_again, primary=True)
        self.login = MailLogin(backend, Lane.SLOW)
        self.login.setFixedWidth(420)
        self.login.password.returnPressed.connect(self._check)
        self.login.signed_in.connect(self._check)
        self._lines = column(spacing=4)
        top = row(self.verdict, STRETCH, self.passphrase, self.test_keys, self.again)
        lines = scrolling(holding(column(self._lines, STRETCH)))
        self.setLayout(column(top, row(STRETCH, self.login), lines, margin=14))
        backend.changed.connect(self._follow_key_tests)

    def showEvent(self, event: QShowEvent) -> None:
        self._check()

    def _follow_key_tests(self) -> None:
        if self.isVisible() and self._keys_seen != self._backend.overview.keys:
            self._check()

    def _check_again(self) -> None:
        self._backend.run(self, lambda desk: desk.vault.ask_again(), lane=Lane.SLOW)
        self._check()

    def _check(self) -> None:
        overview, passphrase = self._backend.overview, self.passphrase.text()
        self._keys_seen = overview.keys
        self.passphrase.clear()
        say(self.verdict, Tone.PLAIN, tr("Checking…"))
        job = self.login.around(lambda desk: morning_check(desk, overview, passphrase))
        self._backend.run(self, job, self._show, partial(say, self.verdict, Tone.BAD), Lane.SLOW)

    def _show(self, items: list[Item]) -> None:
        self.items = items
        clear(self._lines)
        for item in items:
            name, said = label(item.name, size=15, bold=True), Statements()
            name.setFixedWidth(150)
            said.say(item.statements)
            self._lines.addWidget(panel(row(name, said, margin=7)))
        worst = max(item.tone for item in items)
        verdicts = {
            Tone.BAD: tr("The desk is not ready."),
            Tone.CAUTION: tr("Some things need a look."),
        }
        if worst < Tone.CAUTION and self._backend.desk.settings.rehearsal:
            say(self.verdict, Tone.PLAIN, tr("A rehearsal cannot show that the desk is ready."))
        else:
            say(self.verdict, worst, verdicts.get(worst, tr("The desk is ready.")))


def _test_keys(desk: Desk) -> None:
    for agreement in Agreement:
        keys.send_key_test(desk, agreement)
