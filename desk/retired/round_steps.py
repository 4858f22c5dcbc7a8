"""The released steps of a round's recovery. Each is a step of the one guide, given a list."""

from collections.abc import Sequence

from desk.domain.book.recovery_forms import Consent
from desk.ui.kit.dialogs import Dialog
from desk.ui.recovering.call_step import CallStep
from desk.ui.recovering.form_step import FormStep
from desk.ui.recovering.live_recovery import LiveRecovery
from desk.ui.recovering.live_recovery import Paper as Paper
from desk.ui.recovering.recovery_guide import RecordStep
from desk.ui.recovering.send_step import SendStep
from desk.ui.recovering.sign_step import PaperList as PaperList
from desk.ui.recovering.sign_step import SignStep
from desk.workflows.bidding.approvals import Override
from desk.workflows.core.desk import Desk
from desk.workflows.recovering import recovery
from desk.workflows.recovering.recovery import FormReview, PreparedForm
from desk.workflows.rounds.round_recovery import RoundRecovery


class RoundCallStep(CallStep):
    def __init__(self, guide: Dialog, found: RoundRecovery) -> None:
        super().__init__(guide, found.lines[0].review, LiveRecovery(guide, found))

    def finish(self, result: object) -> None:
        self.done.emit((self._live.reviews, result))


class RoundFormStep(FormStep):
    def __init__(self, guide: Dialog, reviews: Sequence[FormReview], consent: Consent) -> None:
        super().__init__(guide, reviews[0], consent, LiveRecovery.over(guide, reviews))

    def prepare(
        self, desk: Desk, signer: str, details: dict[str, str], override: Override, passphrase: str
    ) -> object:
        return recovery.prepare_forms(desk, self.reviews(), signer, details, override, passphrase)

    def finish(self, result: object) -> None:
        self.done.emit([one.form for one in self._live.papers])


class RoundSignStep(SignStep):
    def __init__(self, guide: Dialog, forms: Sequence[PreparedForm]) -> None:
        papers = [Paper(form, form.unsigned) for form in forms]
        super().__init__(guide, forms[0], _over(guide, papers))

    def finish(self, result: object) -> None:
        self.done.emit(self.live.papers)


class RoundSendStep(SendStep):
    def __init__(self, guide: Dialog, papers: Sequence[Paper]) -> None:
        super().__init__(guide, papers[0].form, papers[0].document, _over(guide, papers))

    def finish(self, result: object) -> None:
        self.done.emit(self.live.papers)


class RoundRecordStep(RecordStep):
    def __init__(self, guide: Dialog, papers: Sequence[Paper]) -> None:
        super().__init__(guide, papers[0].form, already_sent=not papers[0].by_hand, papers=papers)


def _over(guide: Dialog, papers: Sequence[Paper]) -> LiveRecovery:
    return LiveRecovery.over(guide, [one.form.review for one in papers], papers)
