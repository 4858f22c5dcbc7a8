"""Sending, withdrawing and recovering the lines of a screen: all of them, or the one in hand."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from desk.domain.core.language import tr
from desk.domain.core.tone import Statement, Tone
from desk.ui.kit.dialogs import ask, show_problem
from desk.ui.rounds.import_bar import ImportBar
from desk.ui.rounds.round_lines import RoundLines
from desk.workflows.bidding import draft_text
from desk.workflows.bidding.line_draft import Drafts, LineDraft

if TYPE_CHECKING:
    from desk.workflows.rounds.sending import Outcome


class LineActions:
    def __init__(self, page: QWidget, lines: RoundLines, import_bar: ImportBar) -> None:
        self._page, self._lines, self._import_bar = page, lines, import_bar
        self._backend, self._keeper = lines.backend, lines.keeper
        self.names: dict[str, str] = {}  # of the bonds that an exchange takes, by ISIN

    def review_all(self) -> None:
        self._review(alone=self._lines.is_alone)

    def review_line(self) -> None:
        self._review(alone=True)

    def recover(self) -> None:
        from desk.ui.recovering.recovery_guide import open_recovery  # heavy: the forms and mail

        alone = self._lines.is_alone
        self._once_ready(
            lambda: open_recovery(self._page, self._backend, self._drafts(alone=alone), alone=alone)
        )

    def withdraw_line(self) -> None:
        if card := self._lines.current:
            self._withdraw([card.dossier.id])

    def withdraw_all(self) -> None:
        self._withdraw(list(self._lines.cards))

    def _review(self, *, alone: bool) -> None:
        from desk.ui.rounds.round_review import open_review  # heavy: approvals and sending

        def show() -> None:
            drafts, sent = self._drafts(alone=alone), partial(self._note_sent, releases=True)
            open_review(self._page, self._backend, drafts, sent, self.names, alone=alone)

        if self._backend.overview.remembered:
            question = tr(
                "No message can be sent while the journal is unavailable. Bid by recovery form?"
            )
            ask(self._page, question, tr("Recovery…"), self.recover)
        else:
            self._once_ready(show)

    def _withdraw(self, auction_ids: Sequence[str]) -> None:
        from desk.ui.rounds.round_review import open_withdrawal  # heavy: approvals and sending

        if self._backend.overview.remembered:
            text = tr(
                "No withdrawal can be sent while the journal is unavailable. Telephone the Bank."
            )
            show_problem(self._page, text)
        elif auction_ids:
            self._keeper.flush()
            sent = partial(self._note_sent, releases=False)
            open_withdrawal(self._page, self._backend, auction_ids, sent)

    def _once_ready(self, action: Callable[[], object]) -> None:
        def act() -> None:
            self._keeper.flush()
            action()

        self._lines.commit()
        if self._lines.cards:
            self._import_bar.once_read(act)

    def _drafts(self, *, alone: bool) -> Callable[[], Drafts]:
        """A function that gives the current drafts, which a dialog calls whenever the facts change.

        For a line that goes `alone`, whatever kept it out of its round until now is set aside.
        """
        current, drafts = self._lines.current, self._keeper.open
        names = [current.dossier.id] if alone and current else list(self._lines.cards)
        meant = {name: drafts.as_meant_now(name).seen for name in names} if alone else {}
        held = {name for name in meant if drafts.draft(name).held}

        def one(name: str) -> LineDraft:
            draft, card = drafts.draft(name), self._lines.cards.get(name)
            dossier = self._backend.overview.dossiers.get(name)
            warnings = [*self._import_bar.warnings(name)]
            if dossier:
                problem = card.reference.problem if card else ""
                warnings += draft_text.draft_warnings(drafts, dossier, problem, alone=alone)
            if alone:
                seen = (meant[name] or frozenset()) | (draft.seen or frozenset())
                draft = replace(draft, held=draft.held and name not in held, seen=seen)
            return replace(draft, warnings=tuple(warnings))

        return lambda: {name: one(name) for name in names}

    def _note_sent(self, outcomes: Sequence["Outcome"], *, releases: bool) -> None:
        for name, cro, problem in outcomes:
            if cro:
                self._keeper.edit(lambda x, a=name, b=cro: x.note_sent(a, b, releases=releases))  # type: ignore[misc]
            if card := self._lines.cards.get(name):
                card.note("sending", [Statement(Tone.BAD, problem)] if problem else ())
        self._keeper.flush()
