"""The recovery guide for a whole round."""

from collections.abc import Mapping, Sequence

from PySide6.QtWidgets import QWidget

from desk.domain.book.recovery_forms import Consent
from desk.domain.core.bids import Cells
from desk.domain.core.language import tr
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import show_problem
from desk.ui.recovering.guide_frame import GuideFrame
from desk.ui.rounds.round_guide_answers import RoundRecordStep
from desk.ui.rounds.round_guide_call import RoundCallStep, RoundFormStep
from desk.ui.rounds.round_guide_papers import Paper, RoundSendStep, RoundSignStep
from desk.workflows.recovering.recovery import FormReview, PreparedForm
from desk.workflows.rounds.round_recovery import RoundRecovery, review_recovery


def open_round_recovery(
    parent: QWidget, backend: Backend, drafts: Mapping[str, Sequence[Cells]]
) -> None:
    """`drafts` holds the grid of each line, in the round's order."""

    def show(found: RoundRecovery) -> None:
        if not any(guide.isVisible() for guide in parent.findChildren(RoundGuide)):
            RoundGuide(parent, backend, found).open()

    backend.run(
        parent,
        lambda desk: review_recovery(desk, drafts),
        show,
        lambda sentence: show_problem(parent, sentence),
        Lane.FORMS,
    )


class RoundGuide(GuideFrame):
    def __init__(self, parent: QWidget, backend: Backend, found: RoundRecovery) -> None:
        cutoff = min(line.review.auction.cutoff for line in found.lines)
        super().__init__(parent, backend, tr("the {time} round", time=f"{cutoff:%H:%M}"))
        self.resize(1080, 680)
        self.count_down_to([line.review.dossier for line in found.lines])
        call = RoundCallStep(self, found)
        call.done.connect(lambda agreed: self._show_forms(*agreed))
        self.push(call)

    def _show_forms(self, reviews: Sequence[FormReview], consent: Consent) -> None:
        self.count_down_to([review.dossier for review in reviews])
        step = RoundFormStep(self, reviews, consent)
        step.done.connect(self._show_signing)
        self.push(step)

    def _show_signing(self, forms: Sequence[PreparedForm]) -> None:
        step = RoundSignStep(self, forms)
        step.done.connect(self._show_sending)
        self.push(step)

    def _show_sending(self, papers: Sequence[Paper]) -> None:
        step = RoundSendStep(self, papers)
        step.done.connect(lambda _: self.push(RoundRecordStep(self, papers)))
        self.push(step)
