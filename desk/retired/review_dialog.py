"""The ticket's review of a release, which is now a round of one."""

from collections.abc import Mapping

from PySide6.QtWidgets import QWidget

from desk.ui.kit.backend import Backend
from desk.ui.rounds.round_review import RoundReviewDialog
from desk.workflows.bidding.bid import Review
from desk.workflows.rounds.reviewed import RoundReview


class ReviewDialog(RoundReviewDialog):
    def __init__(
        self,
        parent: QWidget,
        backend: Backend,
        review: Review,
        names: Mapping[str, str] | None = None,
    ) -> None:
        whole = RoundReview((review,), is_withdrawal=not review.bids)
        super().__init__(parent, backend, whole, names)
