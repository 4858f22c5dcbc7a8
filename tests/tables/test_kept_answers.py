"""Answers in the journal: for every seat, through an outage, and until they are forgotten."""

from dataclasses import replace

import pytest

from desk.domain.core.errors import Unreadable
from desk.intake.roles.doubts import Answers, ColumnRole, MarkedSheet, WordMeaning
from desk.intake.tables import Row
from desk.journal.records import LAYOUTS
from desk.workflows.admin.event_text import sentence
from desk.workflows.tables.columns_flag import read_columns_flag
from desk.workflows.tables.kept_answers import forget, keep, known_answers

ROWS = [Row(1, ["Cliente", "Uno", "Due"]), Row(2, ["Fondo Alfa", "5", "6"])]
SHEET = MarkedSheet("Fondo Alfa", ROWS, "first", dict(enumerate(ROWS[0].cells)))


def kept(desk):
    return {layout: answers.flag for layout, answers in known_answers(desk).kept.items()}


def test_answers_add_up_are_replaced_and_are_forgotten_by_layout(bank):
    desk = bank.desk
    keep(desk, SHEET, read_columns_flag("amount=B"))
    keep(desk, SHEET, read_columns_flag("dead=ko"))
    keep(desk, SHEET, read_columns_flag("amount=C"))
    keep(desk, replace(SHEET, layout="second"), read_columns_flag("quote=B"))
    keep(desk, replace(SHEET, layout=""), read_columns_flag("quote=A"))
    assert kept(desk) == {"first": "amount=C,dead=ko", "second": "quote=B"}
    forget(desk, "first")
    assert kept(desk) == {"second": "quote=B"}

    with desk.view() as view:
        events = view.history(LAYOUTS)
    assert [sentence(events[0]), sentence(events[-1])] == [
        "Answer amount=B kept for tables headed A Cliente · B Uno · C Due",
        "Answers forgotten for tables headed A Cliente · B Uno · C Due",
    ]
    assert "Alfa" not in repr(events)


def test_answers_are_read_and_given_while_the_journal_is_away(bank):
    keep(bank.desk, SHEET, read_columns_flag("amount=B"))
    away = replace(bank.desk, from_copy=True)
    keep(away, SHEET, read_columns_flag("dead=ko"))
    assert len(bank.desk.waiting.events()) == 1
    assert kept(away) == {"first": "amount=B,dead=ko"}
    bank.desk.catch_up()
    assert (kept(bank.desk), bank.desk.waiting.events()) == ({"first": "amount=B,dead=ko"}, {})


def test_the_flag_reads_as_it_is_written():
    answers = Answers(
        {"C": ColumnRole.QUOTE, "Importo (€, mln)": ColumnRole.AMOUNT, "F": ColumnRole.IGNORED},
        {"vende": WordMeaning.SELL, "ko, respinto": WordMeaning.DEAD},
    )
    assert read_columns_flag(answers.flag) == answers
    assert read_columns_flag(" Quote = C , SELL=Vende").flag == "quote=C,sell=vende"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "is not a pair"),
        ("amount=", "“amount=” is not a pair"),
        ("quote=C,amount", "“amount” is not a pair"),
        ("quote=C,", "is not a pair"),
        ("size=C", "“size” is not one of: quote, amount"),
        ("amount=C,amount=D", "amount is given twice"),
        ("amount=C,quote=c", "c is given twice"),
        ("buy=x,sell=X", "X is given twice"),
    ],
)
def test_a_faulty_flag_names_its_fault(text, cause):
    with pytest.raises(Unreadable, match=cause):
        read_columns_flag(text)
