"""Holds what the product reads against what a table means, and what LibreOffice displays."""

from typing import NamedTuple

from desk.domain.core.errors import Unreadable
from desk.intake.files import read_bid_file
from desk.intake.formats import seen_in_file
from desk.intake.lines import read_round_file
from desk.intake.orders import read_order_file
from desk.intake.roles.doubts import Doubt, KnownAnswers
from desk.intake.tables import Dated, Number
from tests.tables.model import SWAP_MARKS

RIGHT, ASKED, RIGHTLY_REFUSED = "read rightly", "asked", "rightly refused"
UNSETTLED, REFUSED, MISREAD, CRASHED = "UNSETTLED", "REFUSED", "MISREAD", "CRASHED"
FAILURES = (MISREAD, CRASHED, UNSETTLED, REFUSED)
OUTCOMES = (RIGHT, ASKED, RIGHTLY_REFUSED, *FAILURES)


class Verdict(NamedTuple):
    seed: int
    format: str
    kind: str
    flaw: str  # empty for an ordinary table
    outcome: str
    detail: str
    cells_compared: int = 0
    cell_differences: tuple = ()


def judge(case, format, path):
    try:
        outcome, detail = _outcome(case, format, path)
    except Exception as error:  # one crash must not end a count
        outcome, detail = CRASHED, repr(error)
    return Verdict(case.seed, format, case.kind, case.flaws.get(format, ""), outcome, detail)


def _outcome(case, format, path):
    meaning = case.meaning(format)
    try:
        found = _read(case, path)
    except Unreadable as refusal:
        if format in case.flaws:
            return RIGHTLY_REFUSED, str(refusal)
        if not isinstance(refusal, Doubt):
            return REFUSED, str(refusal)
        right = sum(_settles(case, path, option, meaning) for option in refusal.options)
        detail = f"{refusal.question} ({right} of {len(refusal.options)} options read rightly)"
        # To ignore a column of purchases reads as rightly as to call them purchases.
        return ASKED if right else UNSETTLED, detail
    # LibreOffice's HTML has each stored value beside its text, and the owner means that value.
    if found == meaning or (format == "html" and found == case.meaning(format, as_stored=True)):
        return RIGHT, ""
    # A bid without a quote or an amount is shown as an error, and stops the whole table.
    if not found or (case.kind != "orders" and any(None in row for row in found)):
        detail = "a row is left in error" if found else "nothing was read"
        return RIGHTLY_REFUSED if format in case.flaws else REFUSED, detail
    if meaning is None:
        return MISREAD, "no reading is right"
    extra, lost = [r for r in found if r not in meaning], [r for r in meaning if r not in found]
    return MISREAD, f"read {_brief(extra)}; meant {_brief(lost)}"


def _brief(rows):
    first = [" ".join(map(str, (*row[:-1], f"€{row[-1] // 100:,}"))) for row in rows[:1]]
    return f"{len(rows)} {first}"


def _settles(case, path, option, meaning):
    try:
        return _read(case, path, answers=KnownAnswers(given=option.answers)) == meaning
    except Unreadable:
        return False


def _read(case, path, **answers):
    first = case.auctions[0]
    if case.kind == "orders":
        return [
            (
                order.reference,
                order.client if order.account.value == "client" else "own account",
                order.limit,
                order.amount,
            )
            for order in read_order_file(path, first, **answers).orders
            if order.state.value == "live"
        ]
    if case.kind == "round":
        lines = read_round_file(path, case.auctions, **answers).lines
    else:
        lines = {first.id: read_bid_file(path, first, **answers)}
    return [
        (one.id, entry.quote, entry.amount)
        for one in case.auctions
        if one.id in lines
        for entry in lines[one.id].entries
    ]


def compare_cells(case, format, path, displayed):
    """How many visible cells were compared with LibreOffice's display, and those that differ.

    Either decimal mark will do, since a workbook does not say which its owner sees. A date
    need only be there. HTML has its own row numbers, so its cells are taken in order.
    """
    try:
        rows = seen_in_file(path.read_bytes())[0].table.rows
    except (Unreadable, IndexError) as error:
        return 0, (repr(error),)
    if format == "html":
        return _compare_in_order(case, rows, displayed)
    hidden = case.hidden_columns if format != "csv" else ()
    ours = {row.number: row for row in rows}
    pairs, differences = [], []
    for number, (line, texts) in enumerate(zip(case.lines, displayed, strict=False), 1):
        if format != "csv" and line.hidden and number in ours:
            differences.append(f"row {number} is hidden")
        if format == "csv" or not (line.hidden or line.struck):
            pairs += [
                (number, ours[number].at(column) if number in ours else "", text)
                for column, text in enumerate(texts)
                if column not in hidden and (text or not _is_merged(case, number - 1, column))
            ]
    differences += [
        f"row {number}: {_text(cell)!r} for {text!r}"
        for number, cell, text in pairs
        if not _agrees(cell, text)
    ]
    return sum(bool(text) for _, _, text in pairs), tuple(differences)


def _compare_in_order(case, rows, displayed):
    texts = [
        text
        for line, texts in zip(case.lines, displayed, strict=False)
        if not (line.hidden or line.struck)
        for column, text in enumerate(texts)
        if text and column not in case.hidden_columns
    ]
    cells = (cell for row in rows for cell in row.cells)
    for text in texts:
        if not any(_agrees(cell, text) for cell in cells):
            return len(texts), (f"{text!r} is missing",)
    return len(texts), ()


def _is_merged(case, row, column):
    return any(t <= row <= b and left <= column <= r for t, left, b, r in case.merges)


def _text(cell):
    return (cell.shown or str(cell)) if isinstance(cell, Number) else str(cell)


def _agrees(cell, displayed):
    ours, theirs = "".join(_text(cell).split()), "".join(displayed.split())
    if isinstance(cell, Dated):
        return "/" in theirs or ":" in theirs
    return ours == theirs or (isinstance(cell, Number) and ours.translate(SWAP_MARKS) == theirs)
