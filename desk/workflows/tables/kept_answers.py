"""Answers about a table's layout, which the journal keeps for the whole desk."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from desk.domain.admin.people import Role
from desk.intake.roles.doubts import (
    Answers,
    ColumnRole,
    Doubt,
    KnownAnswers,
    MarkedSheet,
    WordMeaning,
)
from desk.intake.tables import column_letter
from desk.journal.records import LAYOUTS, Action, Author
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import require

T = TypeVar("T")

_READERS_OF_TABLES = (Role.TRADER, Role.SALES)
_HEADING_LETTERS = 40


class NewAnswer(NamedTuple):
    """An answer that a user has just given, and that is not kept yet."""

    sheet: MarkedSheet
    answers: Answers


class KeptLayout(NamedTuple):
    layout: str
    headings: str
    answers: Answers
    author: Author  # of the latest answer


def kept_layouts(desk: Desk) -> dict[str, KeptLayout]:
    """The kept answers by layout, oldest first, from the seat's copy if the journal is slow."""
    return desk.promptly(_kept_layouts)


def _kept_layouts(desk: Desk) -> dict[str, KeptLayout]:
    with desk.view() as view:
        events = view.history(LAYOUTS)
    kept: dict[str, KeptLayout] = {}
    for event in events:
        layout, detail = event.detail["layout"], event.detail
        earlier = kept.pop(layout, None)
        if event.action == Action.LAYOUT_ANSWERED:
            answers = Answers(
                {column: ColumnRole(role) for column, role in detail["columns"].items()},
                {word: WordMeaning(meaning) for word, meaning in detail["words"].items()},
            )
            answers = earlier.answers | answers if earlier else answers
            author = Author(event.user, event.seat, event.at)
            kept[layout] = KeptLayout(layout, detail["headings"], answers, author)
    return kept


def known_answers(desk: Desk, given: Answers | None = None) -> KnownAnswers:
    kept = {layout: one.answers for layout, one in kept_layouts(desk).items()}
    return KnownAnswers(kept, given or Answers())


def read_with_answers(
    desk: Desk, read: Callable[[KnownAnswers], T], new: Sequence[NewAnswer] = ()
) -> T | Doubt:
    """Reads a table with the kept answers and the `new` ones, or gives the doubt that remains.

    New answers are kept only once the table reads, so that a mistaken one troubles nobody.
    """
    by_layout = dict(known_answers(desk).kept)
    for sheet, answers in new:
        by_layout[sheet.layout] = by_layout.get(sheet.layout, Answers()) | answers
    try:
        found = read(KnownAnswers(by_layout))
    except Doubt as doubt:
        return doubt
    for sheet, answers in new:
        keep(desk, sheet, answers)
    return found


def keep(desk: Desk, sheet: MarkedSheet, answers: Answers) -> None:
    """Records the answers with the sheet's headings. A table without headings is not kept."""
    if not (sheet.layout and answers.flag):
        return
    require(desk, *_READERS_OF_TABLES)
    headings = sorted(sheet.headings.items())
    detail = {
        "layout": sheet.layout,
        "headings": " · ".join(f"{column_letter(n)} {x[:_HEADING_LETTERS]}" for n, x in headings),
        "columns": {column: role.value for column, role in answers.columns.items()},
        "words": {word: meaning.value for word, meaning in answers.words.items()},
        "shown": answers.flag,
    }
    desk.record(Action.LAYOUT_ANSWERED, LAYOUTS, detail)


def forget(desk: Desk, layout: str) -> None:
    require(desk, *_READERS_OF_TABLES)
    if kept := kept_layouts(desk).get(layout):
        desk.record(Action.LAYOUT_FORGOTTEN, LAYOUTS, {"layout": layout, "headings": kept.headings})
