"""Both Agreements' key tests: the last outcome, the last pass, and a button to run each."""

from functools import partial

from PySide6.QtWidgets import QGridLayout, QWidget

from desk.domain.book.bank_position import Delivery
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement
from desk.domain.core.language import tr
from desk.domain.core.times import seconds_between, show_moment
from desk.domain.core.tone import Tone
from desk.ui.kit.backend import Backend
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.widgets import button, label, say
from desk.workflows.admin import keys


class KeyTests(QWidget):
    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend = backend
        self._failures: dict[Agreement, str] = {}
        self.outcomes = {agreement: label(wrap=True) for agreement in Agreement}
        self.passed = {agreement: label(muted=True) for agreement in Agreement}
        self.buttons = {
            one: button(tr("Run the test"), partial(self.run, one)) for one in Agreement
        }
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setHorizontalSpacing(20)
        grid.setColumnStretch(1, 1)
        for line, agreement in zip((0, 2), Agreement, strict=True):
            grid.addWidget(label(auction_text.agreement_name(agreement), bold=True), line, 0)
            grid.addWidget(label(keys.test_id(agreement), size=12, muted=True), line + 1, 0)
            grid.addWidget(self.outcomes[agreement], line, 1)
            grid.addWidget(self.passed[agreement], line + 1, 1)
            grid.addWidget(self.buttons[agreement], line, 2, 2, 1)
        backend.changed.connect(self._refresh)
        backend.ticked.connect(self._refresh)
        self._refresh()

    def run(self, agreement: Agreement) -> None:
        self._failures.pop(agreement, None)
        job = partial(keys.send_key_test, agreement=agreement)
        self._backend.run(self, job, failed=partial(self._failures.__setitem__, agreement))

    def _refresh(self) -> None:
        now, patience = self._backend.now(), self._backend.patience
        for test in self._backend.overview.keys.tests:
            if test.last is None:
                tone = Tone.PLAIN
            elif test.last.delivery is Delivery.ACKNOWLEDGED:
                tone = Tone.GOOD
            else:
                waiting = test.last.delivery is Delivery.UNANSWERED
                in_time = seconds_between(test.last.sent_at, now) <= patience
                tone = Tone.CAUTION if waiting and in_time else Tone.BAD
            if failure := self._failures.get(test.agreement):
                say(self.outcomes[test.agreement], Tone.BAD, failure)
            else:
                say(self.outcomes[test.agreement], tone, test.outcome(now, patience))
            if (outcome := self.outcomes[test.agreement]).isVisible():
                # A window does not grow by itself for text that wraps.
                outcome.setMinimumHeight(0)
                outcome.setMinimumHeight(outcome.heightForWidth(outcome.width()))
            when = show_moment(test.passed_at) if test.passed_at else tr("never")
            self.passed[test.agreement].setText(tr("Last passed: {time}", time=when))


class KeyTestDialog(Dialog):
    def __init__(self, parent: QWidget, backend: Backend) -> None:
        super().__init__(parent, backend, tr("Key test"), width=640)
        self.tests = KeyTests(backend)
        self.both = button(tr("Test both"), self._test_both, primary=True)
        self.cancel.setText(tr("Close"))
        about = tr("A test sends the Agreement's fixed test message. It places no bid.")
        self.lay_out(label(about, muted=True, wrap=True), self.tests, actions=[self.both])
        self.enter_presses(self.both)
        self.both.setFocus()

    def _test_both(self) -> None:
        for agreement in Agreement:
            self.tests.run(agreement)
