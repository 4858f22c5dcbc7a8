"""The manual's table of alarms quotes the code's sentences, and leaves none of them out.

Only the words are compared. Colours, and the rows that quote nothing, are not checked here.
"""

import ast
import re

from tests.support.samples import ROOT

DESK = ROOT / "desk"
NOT_ALARMS = {"unfinished"}  # what the window asks before it closes
# Other modules that word an alarm. They say other things too, so they need not be quoted whole.
BORROWED_FROM = (
    "domain/bidding/credit.py",
    "domain/bidding/limits.py",
    "domain/book/dossier.py",
    "domain/watching/clock_offset.py",
    "workflows/admin/admission.py",
    "workflows/admin/left_behind.py",
    "workflows/bidding/approvals.py",
    "workflows/bidding/bank_position_text.py",
    "workflows/bidding/order_remarks.py",
    "workflows/core/policy.py",
    "workflows/core/shared_settings.py",
    "workflows/watching/disk_space.py",
)


def sentences_in(paths):
    return {
        node.args[0].value
        for path in paths
        for definition in ast.parse(path.read_text("utf-8")).body
        if getattr(definition, "name", None) not in NOT_ALARMS
        for node in ast.walk(definition)
        if isinstance(node, ast.Call)
        and getattr(node.func, "id", None) in ("tr", "phrase")
        and isinstance(node.args[0], ast.Constant)
    }


def alarm_sentences():
    return sentences_in((DESK / "workflows" / "watching").glob("*alarms.py"))


def rows():
    lines = (ROOT / "docs" / "trader" / "alarms.md").read_text("utf-8").splitlines()
    return [line.strip("| ").split(" | ") for line in lines if line.startswith("| ")][1:]


def quotations():
    return [words for row in rows() for words in re.findall(r'"(.+?)"', row[0])]


def test_each_sentence_of_an_alarm_has_a_quotation_that_fits_it_alone():
    sentences = alarm_sentences()
    matches = ([one for one in sentences if words in one] for words in quotations())
    told_apart = {found[0] for found in matches if len(found) == 1}
    # This one is the reason that follows "outcome unknown".
    assert sentences - told_apart == {"The Bank has not acknowledged our message."}


def test_each_quotation_is_in_a_sentence_of_the_code():
    sentences = alarm_sentences() | sentences_in(DESK / path for path in BORROWED_FROM)
    assert quotations()
    assert [words for words in quotations() if not any(words in one for one in sentences)] == []


def test_each_row_has_a_meaning_a_colour_and_something_to_do():
    assert rows()
    for alarm, meaning, colour, action in rows():
        assert meaning and action and colour.startswith(("Red", "Amber")), alarm
