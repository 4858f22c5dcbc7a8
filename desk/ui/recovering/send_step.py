"""Getting each signed form to the Bank."""

from collections.abc import Callable, Iterable, Sequence

from desk.domain.book.recovery_forms import Fate
from desk.domain.core.bids import Finding, warning
from desk.domain.core.language import tr
from desk.ui.admin.mail_login import MailLogin
from desk.ui.kit.backend import Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.widgets import button, label
from desk.ui.recovering.live_recovery import LiveRecovery, Paper
from desk.ui.recovering.sign_step import PaperStep
from desk.workflows.core.desk import Desk
from desk.workflows.paperwork.documents import Document
from desk.workflows.recovering import delivery
from desk.workflows.recovering.recovery import PreparedForm
from desk.workflows.rounds import round_recovery
from desk.workflows.rounds.round_recovery import Failure


class SendStep(PaperStep):
    """The step that sends the forms. It ends once none waits, with True if the product sent all."""

    number = 3

    def __init__(
        self,
        guide: Dialog,
        form: PreparedForm,
        document: Document,
        live: LiveRecovery | None = None,
    ) -> None:
        self._more_warnings: Sequence[str] = ()
        super().__init__(guide, "", form, document, live)
        self.objections: list[str] = []  # of the gate, to forms that left without it
        self.send_one = button(tr("Send only this form"), lambda: self._send([self.forms.shown]))
        self.login = MailLogin(guide.backend, Lane.FORMS)
        self.password = self.login.password
        self.save_draft = button(
            tr("Save as a draft e-mail…"), lambda: self._save_as(".eml", delivery.as_draft_mail)
        )
        self.save_fax = button(
            tr("Save as a fax image…"),
            lambda: self._save_as(".tiff", lambda _desk, _form, scan: delivery.fax_image(scan)),
        )
        self.save_file = button(
            tr("Save the file…"),
            lambda: self._save_as("", lambda _desk, _form, document: document),
        )
        self.by_hand = button(tr("I have sent it myself"), self.record_as_sent)
        self.destination = label(size=18, bold=True, wrap=True)
        about = tr("Fax the signed sheet to") if self.by_fax else tr("E-mail the signed form to")
        saving = (self.save_draft, self.save_fax, self.save_file)
        ways = (self.login, self.send_one, self.attach, *saving, self.by_hand)
        self.lay_out(label(about, size=15), self.destination, *ways)
        self.save_fax.setVisible(self.by_fax)
        self.send_one.setVisible(len(self.live.papers) > 1)
        if len(self.live.papers) > 1:
            self.by_hand.setText(tr("I have sent this one myself"))
        self.login.refresh()

    def attached(self, document: Document) -> None:
        assert self.checks
        self.forms.shown.document, self.forms.shown.failure = document, None
        self.checks.refresh()

    def own_warnings(self) -> Sequence[Finding]:
        texts = (text for one in self.live.going for text in one.document.warnings)
        return [
            warning("signature", None, x) for x in dict.fromkeys((*texts, *self._more_warnings))
        ]

    def warn_of(self, texts: Iterable[str]) -> None:
        assert self.checks
        self._more_warnings = tuple(texts)
        self.checks.refresh()

    def follow(self) -> None:
        shown, going = self.forms.shown, self.live.going
        self.destination.setText(shown.form.consent.destination)
        self.send_one.setEnabled(shown in going and shown.is_signed)
        self.by_hand.setEnabled(not shown.has_left)
        if self._is_over():
            self.action = tr("Record")
        elif self._is_faxed_by_hand():
            self.action = tr("I have faxed them") if len(going) > 1 else tr("I have faxed it")
        elif len(self.live.papers) > 1:
            self.action = tr("Send the forms ({count})", count=len(self._queue()))
        else:
            self.action = tr("Send the fax") if self.by_fax else tr("Send the e-mail")
        super().follow()

    def takes_enter(self) -> bool:
        """Whether Enter sends. A form is final, so a second Enter after the PIN must not."""
        return self.focusWidget() is self.password and bool(self.password.text())

    def is_ready(self) -> bool:
        return self._is_over() or super().is_ready()

    def can_be_undone(self) -> bool:
        return not any(one.may_have_left for one in self.live.papers)

    def record_as_sent(self) -> None:
        """Records the form as sent at once, since the program may end before the Bank answers."""
        self._record_by_hand([self.forms.shown])

    def proceed(self) -> None:
        if self._is_over():
            self._conclude()
        elif self._is_faxed_by_hand():
            self._record_by_hand(self.live.going)
        else:
            self._send(self._queue())

    def _save_as(
        self, suffix: str, make: Callable[[Desk, PreparedForm, Document], Document]
    ) -> None:
        form, document = self.prepared, self.document
        stem = form.unsigned.file_name.removesuffix(".pdf")
        name = stem + suffix if suffix else document.file_name
        self.save(name, lambda desk: make(desk, form, document))

    def _is_over(self) -> bool:
        return not self.live.going and any(one.has_left for one in self.live.papers)

    def _is_faxed_by_hand(self) -> bool:
        return self.by_fax and not any(one.document.scanned for one in self.live.going)

    def _queue(self) -> list[Paper]:
        """The forms in the order to send them.

        One that cuts its line goes before one that grows.
        """
        signed = [one for one in self.live.going if one.is_signed] or self.live.going
        return sorted(signed, key=lambda one: one.form.proposed.grows)

    def _send(self, queue: Sequence[Paper]) -> None:
        """Sends the forms one after another, so that each outcome shows as it comes."""
        if self.guide.busy or not self.may_leave(queue):
            return
        first, *rest = queue
        form, document, together = self.live.as_shown(first), first.document, self.together()

        def note(failure: Failure | None) -> None:
            first.has_left, first.failure = failure is None, failure
            self.live.judge()
            still_going = [one for one in rest if one in self.live.going]
            self._send(still_going) if still_going else self._conclude()

        job = self.login.around(
            lambda desk: round_recovery.send_form(desk, form, document, together)
        )
        self.guide.attempt(job, note, Lane.FORMS)

    def _record_by_hand(self, papers: Sequence[Paper]) -> None:
        forms = [(one.id, one.form.reference) for one in papers]

        def record(desk: Desk) -> list[str]:
            return [delivery.record_outcome(desk, *x, Fate.SENT, seen=Fate.PREPARED) for x in forms]

        def recorded(objections: Sequence[str]) -> None:
            for one in papers:
                one.has_left, one.by_hand, one.failure = True, True, None
            self.objections += filter(None, objections)
            self.live.judge()
            self._conclude()

        self.guide.attempt(record, recorded, Lane.FORMS)

    def _conclude(self) -> None:
        going, said = self.live.going, list(self.objections)
        self.forms.refresh(going[0] if going else None)
        if self._is_over():
            self.finish(not any(one.by_hand for one in self.live.papers))
        if failed := [one for one in self.live.papers if one.failure and not one.has_left]:
            names = "; ".join(one.title for one in failed)
            reasons = dict.fromkeys(one.failure.reason for one in failed if one.failure)
            said.append(f"{names}: {' '.join(reasons)}")
        self.guide.complain("\n".join(said))
