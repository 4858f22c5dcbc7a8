"""Which passage of an annex each of a form's paragraphs stands for.

Our paragraphs say what the annex says, in its order. So the annex is cut into clauses, and each
paragraph takes a run of them, for the best total of shared words and clean cuts.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from forms.adopting.agreement import running_text, stems_of, words_of
from forms.adopting.mending import BLANK, LIST_MARK
from forms.models import RECOVERY_FORMS
from forms.wording import PLACEHOLDER, Block, Wording, wording_for

_MOST_CLAUSES = 30  # of one paragraph
# Beside a likeness that runs from 0 to 1:
_PER_WORD = 0.015  # so that a sentence unlike any of ours is still taken
_PRINTED_ALREADY = -0.15
_CUT_IN_SENTENCE = -0.3
_CUT_BEFORE_CAPITAL = -0.1  # at the end of a line; a sentence ending in a blank has no full stop
_SAME_MARK = 0.3
_SAME_OPENING = 0.3


class _Clause(NamedTuple):
    text: str  # with the space or line break after it
    stems: set[str]
    worth: float
    cut_before: float
    cut_after: float
    mark: str


def passages(annex: Sequence[str], name: str) -> dict[str, str]:
    """As the annex has them, by paragraph. One that resembles nothing there is left out."""
    wording = wording_for(name)
    clauses = list(_clauses(running_text(annex, wording), wording))
    blocks = [block for block in wording.body if block.id]

    @cache
    def best(number: int, start: int) -> tuple[float, tuple[tuple[str, int, int], ...]]:
        if number == len(blocks):
            return 0, ()
        options = [best(number + 1, start)]
        for first, end, score in runs[number]:
            if first >= start:
                rest, taken = best(number + 1, end)
                options.append((score + rest, ((blocks[number].id, first, end), *taken)))
        return max(options)

    runs = [list(_runs(block, clauses)) for block in blocks]
    return {
        paragraph: "".join(clause.text for clause in clauses[first:end]).strip()
        for paragraph, first, end in best(0, 0)[1]
    }


def _runs(block: Block, clauses: Sequence[_Clause]) -> Iterator[tuple[int, int, float]]:
    text = PLACEHOLDER.sub("", block.text)
    ours, opening = stems_of(text), words_of(text)[:1]
    for first, head in enumerate(clauses):
        score = head.cut_before
        score += _SAME_MARK * (bool(block.mark) and block.mark == head.mark)
        score += _SAME_OPENING * (text[0].islower() and words_of(head.text)[:1] == opening)
        theirs: set[str] = set()
        for last, clause in enumerate(clauses[first : first + _MOST_CLAUSES], first):
            if clause.mark and last > first:
                break
            theirs |= clause.stems
            score += clause.worth
            likeness = 2 * len(ours & theirs) / (len(ours) + len(theirs))
            total = score + likeness + clause.cut_after
            if likeness and total > 0:
                yield first, last + 1, total


def _printed_words(wording: Wording) -> set[str]:
    """Those that the form prints outside its paragraphs."""
    parts = [*wording.addressee, "data in fede"]
    for block in wording.body:
        parts += [label for label, _ in block.labels] + ([] if block.id else [block.text])
    if wording.body[0].labels:
        parts.append("il sottoscritto con in")  # which the opening labels stand for
    return set(words_of(" ".join(parts)))


def _is_printed(line: str, printed: set[str]) -> bool:
    words = (word for word in words_of(line) if len(word) > 1)  # a label may be l e t t e r spaced
    is_known = all(any(known.startswith(word) for known in printed) for word in words)
    return is_known and not line.endswith(",")


def _cut_between(line: str, following: str) -> float:
    if LIST_MARK.match(following) or re.search(r"(?<!\bart)(?<!\bn)[.;:]$", BLANK.sub("_", line)):
        return 0
    return _CUT_BEFORE_CAPITAL if following[:1].isupper() or not following else _CUT_IN_SENTENCE


def _clauses(lines: Sequence[str], wording: Wording) -> Iterator[_Clause]:
    printed = _printed_words(wording)
    per_word = -_PER_WORD / 3 if wording.name in RECOVERY_FORMS else _PER_WORD  # mostly labels
    before = 0.0
    for line, following in zip(lines, [*lines[1:], ""], strict=False):
        is_printed = _is_printed(line, printed) and (not before or bool(BLANK.search(line)))
        after = _cut_between(line, following)
        parts = [line] if is_printed else re.split(r"(?<=,) ", line)
        for number, part in enumerate(parts):
            is_last, mark = number == len(parts) - 1, number == 0 and LIST_MARK.match(line)
            yield _Clause(
                part + ("\n" if is_last else " "),
                stems_of(part),
                _PRINTED_ALREADY if is_printed else per_word * len(words_of(part)),
                _CUT_IN_SENTENCE if number else before,
                after if is_last else _CUT_IN_SENTENCE,
                mark[1] if mark else "",
            )
        before = 0 if is_printed or line.endswith(")") else after
